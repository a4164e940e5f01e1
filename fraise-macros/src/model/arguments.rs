//! What a rule's arguments must be, whichever front end has read them.

use fraise_engine::number::Number;

use super::operand::{Listed, Literal};
use crate::diagnostics::Origin;

/// How many rules may lie within one another, and how many brackets and `!` of a condition.
pub const MAX_DEPTH: usize = 32;

/// What is wrong, as the rest of a sentence that starts with the name of the rule or the argument.
pub type Flaw = &'static str;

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

/// The entries of `enum_values`. One that is repeated counts once. `None` stands for an entry that is no literal.
pub fn listed(entries: Vec<(Option<Literal>, Origin)>) -> Result<Vec<Listed>, (Origin, Flaw)> {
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
    Ok(values)
}
