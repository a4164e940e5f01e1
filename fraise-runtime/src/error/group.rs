//! The errors of the group rules, for derived types and for JSON values alike.

use alloc::vec::Vec;

use super::{Param, Site, ValidationError};

macro_rules! error {
    ($code:literal, $template:literal) => {
        ValidationError::__from_site(&Site(concat!("|", $code, "||", $code, "|", $template), &[])).__on_type()
    };
}

fn list(names: &[&str]) -> Param {
    Vec::from(names).into()
}

/// The error of `one_of`.
#[must_use]
pub fn exactly_one(names: &[&str], provided: usize) -> ValidationError {
    error!("one_of", "Exactly one of [{fields}] must be provided, but {provided} were provided")
        .with_param("fields", list(names))
        .with_param("provided", provided)
}

/// The error of `any_of`.
#[must_use]
pub fn at_least_one(names: &[&str]) -> ValidationError {
    error!("any_of", "At least one of [{fields}] must be provided").with_param("fields", list(names))
}

/// The error of `at_most_one`.
#[must_use]
pub fn at_most_one(names: &[&str], provided: usize) -> ValidationError {
    error!("at_most_one", "At most one of [{fields}] may be provided, but {provided} were provided")
        .with_param("fields", list(names))
        .with_param("provided", provided)
}

/// The error of `conditional_required`. `provided` has an entry for each required name.
#[must_use]
pub fn since_provided(trigger: &str, required: &[&str], provided: &[bool]) -> ValidationError {
    error!("conditional_required", "Since {'field} is provided, {'missing} must also be provided")
        .with_param("field", trigger)
        .with_param("missing", missing(required, provided))
}

/// The error of `required_if_absent`. `provided` has an entry for each required name.
#[must_use]
pub fn since_absent(trigger: &str, required: &[&str], provided: &[bool]) -> ValidationError {
    error!("required_if_absent", "Since {'field} is not provided, {'missing} must be provided")
        .with_param("field", trigger)
        .with_param("missing", missing(required, provided))
}

fn missing<'a>(required: &[&'a str], provided: &[bool]) -> Vec<&'a str> {
    required.iter().zip(provided).filter_map(|(&name, &provided)| (!provided).then_some(name)).collect()
}

/// How many fields are provided.
#[inline]
#[must_use]
pub fn count(provided: &[bool]) -> usize {
    provided.iter().filter(|&&provided| provided).count()
}

/// The position of the field that is provided, if there is exactly one.
#[inline]
#[must_use]
pub fn only(provided: &[bool]) -> Option<usize> {
    provided.iter().position(|&provided| provided).filter(|_| count(provided) == 1)
}
