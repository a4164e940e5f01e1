//! The errors of the group rules, for derived types and for JSON values alike.

use alloc::vec::Vec;

use super::{Param, Site, ValidationError, Wording};

macro_rules! error {
    ($code:literal, $template:literal) => {
        ValidationError::from_site(&Site {
            field: None,
            code: $code,
            message: Wording::Template($template),
            params: &[],
        })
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

/// The error of `conditional_required`. Each required name comes with whether it is provided.
#[must_use]
pub fn since_provided(trigger: &str, required: &[(&str, bool)]) -> ValidationError {
    error!("conditional_required", "Since {'field} is provided, {'missing} must also be provided")
        .with_param("field", trigger)
        .with_param("missing", missing(required))
}

/// The error of `required_if_absent`. Each required name comes with whether it is provided.
#[must_use]
pub fn since_absent(trigger: &str, required: &[(&str, bool)]) -> ValidationError {
    error!("required_if_absent", "Since {'field} is not provided, {'missing} must be provided")
        .with_param("field", trigger)
        .with_param("missing", missing(required))
}

fn missing<'a>(required: &[(&'a str, bool)]) -> Vec<&'a str> {
    required.iter().filter(|(_, provided)| !provided).map(|&(name, _)| name).collect()
}
