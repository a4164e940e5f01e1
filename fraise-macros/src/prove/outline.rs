//! What the rules on a text's characters demand, as automata.

use fraise_engine::format::Shape;
use fraise_engine::text::Outline;

use crate::model::{Placement, RuleKind};
use crate::pattern::escape;

/// The most bytes of a `prefix`, `suffix` or `contains` that are worth an automaton.
const LONGEST_SUBSTRING: usize = 256;

/// About how many steps [`of`] takes. The patterns of formats are compiled only once.
pub fn cost(rule: &RuleKind) -> usize {
    match rule {
        RuleKind::Substring(_, text) => 2_000 + 400 * text.len().min(LONGEST_SUBSTRING),
        _ => 500,
    }
}

/// `None` for a rule that is not about the characters of a text.
pub fn of(rule: &RuleKind) -> Option<Outline> {
    let exactly = |source| Shape { patterns: vec![source], exact: true };
    Some(Outline::of_shape(&match rule {
        RuleKind::Pattern(pattern) => return Some(Outline::of_pattern(pattern)),
        RuleKind::Substring(_, text) if text.len() > LONGEST_SUBSTRING => Shape { patterns: Vec::new(), exact: false },
        RuleKind::Substring(Placement::Prefix, text) => exactly(format!("^{}", escape(text))),
        RuleKind::Substring(Placement::Suffix, text) => exactly(format!("{}$", escape(text))),
        RuleKind::Substring(Placement::Anywhere, text) => exactly(escape(text)),
        RuleKind::Format(format) => format.shape(),
        RuleKind::Checksum(checksum) => checksum.shape(),
        _ => return None,
    }))
}
