//! What a rule's arguments must be, whichever front end has read them.

use super::{Bound, Label, Length, Limit, Listed, Literal, Number, Range, Rule, RuleKind, Unit};
use crate::diagnostics::Origin;

/// How many rules may lie within one another, and how many brackets and `!` of a condition.
pub const MAX_DEPTH: usize = 32;

/// What is wrong, as the rest of a sentence that starts with the name of the rule or the argument.
pub type Flaw = &'static str;

/// The bounds of `length`, in the order that [`length`] takes them.
pub const LENGTH_BOUNDS: [&str; 3] = ["min", "max", "equal"];

/// The bounds of `range`, in the order that [`range`] takes them.
pub const RANGE_BOUNDS: [&str; 4] = ["min", "max", "exclusive_min", "exclusive_max"];

/// Judges a literal bound.
pub type Check = fn(&Number) -> Result<(), Flaw>;

pub const ANY_NUMBER: Check = |_| Ok(());

pub const COUNT: Check = |number| match number.to_string().parse::<u64>() {
    Ok(_) => Ok(()),
    Err(_) => Err("needs a whole number from 0 to `u64::MAX`"),
};

pub const FACTOR: Check = |number| match number.decimal() {
    _ if number.is_negative() || number.is_zero() => Err("needs a number greater than 0"),
    None => Err("has more digits than any type holds"),
    Some(_) => Ok(()),
};

pub fn length(unit: Unit, bounds: [Option<Bound>; 3]) -> Result<RuleKind, Flaw> {
    match bounds {
        [None, None, None] => Err("needs `min`, `max` or `equal`"),
        [Some(_), _, Some(_)] | [_, Some(_), Some(_)] => Err("takes no `min` or `max` beside `equal`"),
        [min, max, equal] => Ok(RuleKind::Length(Length { unit, min, max, equal })),
    }
}

/// Two bounds on one side make two rules.
pub fn range([min, max, exclusive_min, exclusive_max]: [Option<Bound>; 4], label: &Label) -> Result<RuleKind, Flaw> {
    let limit = |bound: Option<Bound>, exclusive| bound.map(|bound| Limit { bound, exclusive });
    let mut ranges = [(min, max, false), (exclusive_min, exclusive_max, true)]
        .map(|(lower, upper, exclusive)| Range { lower: limit(lower, exclusive), upper: limit(upper, exclusive) });
    let [first, second] = &mut ranges;
    first.lower = first.lower.take().or_else(|| second.lower.take());
    first.upper = first.upper.take().or_else(|| second.upper.take());
    match ranges {
        [Range { lower: None, upper: None }, _] => Err("needs a bound"),
        [only, Range { lower: None, upper: None }] => Ok(RuleKind::Range(only)),
        [first, second] => Ok(several(vec![RuleKind::Range(first), RuleKind::Range(second)], label)),
    }
}

/// One word that stands for several rules, each of which fails under its `label`.
pub fn several(kinds: Vec<RuleKind>, label: &Label) -> RuleKind {
    let mut rules = Vec::new();
    for kind in kinds {
        rules.push(Rule { kind, label: label.clone() });
    }
    RuleKind::All(rules)
}

/// An entry that is repeated counts once. `None` stands for an entry that is no literal.
pub fn enum_values(entries: Vec<(Option<Literal>, Origin)>) -> Result<RuleKind, (Origin, Flaw)> {
    let (mut values, mut seen) = (Vec::<Listed>::new(), std::collections::HashSet::new());
    for (value, origin) in entries {
        let value = match (value, values.first().map(|first| &first.value)) {
            (Some(text @ Literal::Text(_)), None | Some(Literal::Text(_))) => text,
            (Some(Literal::Number(number)), None | Some(Literal::Number(_))) if number.is_whole() => {
                Literal::Number(number)
            }
            _ => return Err((origin, "lists only string literals, or only integer literals")),
        };
        if seen.insert(value.to_string()) {
            values.push(Listed { value, origin });
        }
    }
    Ok(RuleKind::EnumValues(values))
}
