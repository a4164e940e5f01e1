//! Why a text is not a pattern.

use std::fmt::{self, Display};

use regex_syntax::ast::Span;

use super::limits::{MAX_BYTES, MAX_STATES, TooLarge};
use crate::budget::Exhausted;

/// What every error about a missing feature ends with.
pub const WAY_OUT: &str = "`regex(path = …)` takes a regex that is built at run time";

/// Why a text is not a pattern. It displays as a whole compile error, with the position, since a
/// span cannot point into a string literal.
#[derive(Clone, Debug)]
pub struct PatternError(String);

impl PatternError {
    /// A mistake in the part of `source` that `span` covers.
    pub(super) fn at(source: &str, span: &Span, problem: &str) -> Self {
        /// Characters shown on each side of the mistake's start.
        const CONTEXT: usize = 40;

        let count = |end| source.get(..end).unwrap_or(source).chars().count();
        let (start, end) = (count(span.start.offset), count(span.end.offset));
        let hidden = start.saturating_sub(CONTEXT);
        let printable = |c: char| if c.is_control() { ' ' } else { c };
        let excerpt: String = source.chars().skip(hidden).take(2 * CONTEXT).map(printable).collect();
        let marks = "^".repeat(end.saturating_sub(start).clamp(1, CONTEXT));
        let (position, excerpt, indent) = (start + 1, excerpt.trim_end(), " ".repeat(start - hidden));
        PatternError(format!("invalid pattern at character {position}: {problem}\n  | {excerpt}\n  | {indent}{marks}"))
    }

    pub(super) fn with_help(self, help: &str) -> Self {
        PatternError(format!("{self}\nhelp: {help}"))
    }
}

impl From<TooLarge> for PatternError {
    fn from(limit: TooLarge) -> Self {
        let reason = match limit {
            TooLarge::Text => format!("it is longer than {MAX_BYTES} bytes"),
            TooLarge::States => format!("its automaton has more than {MAX_STATES} states"),
            TooLarge::Steps => "its automaton takes too many steps to build".into(),
        };
        PatternError(format!("this pattern is too large: {reason}"))
            .with_help("in place of a large count such as `{1,50000}`, write `+` and add `length(max = 50000)`")
            .with_help(WAY_OUT)
    }
}

impl From<Exhausted> for PatternError {
    fn from(_: Exhausted) -> Self {
        TooLarge::Steps.into()
    }
}

impl Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
