//! The group rules on a [`serde_json::Value`], for input that has no Rust type.
//!
//! A key is provided when it is there and not null. `context_path` becomes the error's path.

pub(crate) mod format;
mod members;
mod outline;
pub(crate) mod parse;

use alloc::string::String;
use alloc::vec::Vec;

use serde_json::Value;

use crate::__private::group;
use crate::{ValidationError, ValidationErrors};

/// `one_of`: exactly one of the keys is provided.
///
/// ```
/// # use fraise::json::OneOfValidator;
/// let names = ["url".into(), "upload".into()];
/// let errors = OneOfValidator::validate(&serde_json::json!({"url": null}), &names, Some("media")).unwrap_err();
/// assert_eq!(errors.to_string(), "media: Exactly one of [url, upload] must be provided, but 0 were provided");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct OneOfValidator;

impl OneOfValidator {
    /// Checks the rule.
    ///
    /// # Errors
    ///
    /// If none of the keys is provided, or several are.
    pub fn validate(input: &Value, field_names: &[String], context_path: Option<&str>) -> Result<(), ValidationErrors> {
        match field_names.iter().filter(|name| is_provided(input, name)).count() {
            1 => Ok(()),
            provided => Err(at(context_path, group::exactly_one(&borrowed(field_names), provided))),
        }
    }
}

/// `any_of`: at least one of the keys is provided.
///
/// ```
/// # use fraise::json::AnyOfValidator;
/// let names = ["email".into(), "phone".into()];
/// assert!(AnyOfValidator::validate(&serde_json::json!({"phone": ""}), &names, None).is_ok());
/// ```
#[derive(Clone, Copy, Debug)]
pub struct AnyOfValidator;

impl AnyOfValidator {
    /// Checks the rule.
    ///
    /// # Errors
    ///
    /// If none of the keys is provided.
    pub fn validate(input: &Value, field_names: &[String], context_path: Option<&str>) -> Result<(), ValidationErrors> {
        if field_names.iter().any(|name| is_provided(input, name)) {
            return Ok(());
        }
        Err(at(context_path, group::at_least_one(&borrowed(field_names))))
    }
}

/// `conditional_required`: if one key is provided, so are the others.
///
/// ```
/// # use fraise::json::ConditionalRequiredValidator;
/// let input = serde_json::json!({"gift": true});
/// let errors = ConditionalRequiredValidator::validate(&input, "gift", &["note".into()], None).unwrap_err();
/// assert_eq!(errors.to_string(), "Since 'gift' is provided, 'note' must also be provided");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct ConditionalRequiredValidator;

impl ConditionalRequiredValidator {
    /// Checks the rule.
    ///
    /// # Errors
    ///
    /// If `if_field_present` is provided and one of `then_required` is not.
    pub fn validate(
        input: &Value,
        if_field_present: &str,
        then_required: &[String],
        context_path: Option<&str>,
    ) -> Result<(), ValidationErrors> {
        if !is_provided(input, if_field_present) {
            return Ok(());
        }
        require(input, then_required, context_path, if_field_present, group::since_provided)
    }
}

/// `required_if_absent`: if one key is not provided, the others are.
///
/// ```
/// # use fraise::json::RequiredIfAbsentValidator;
/// let input = serde_json::json!({"addressId": 7});
/// assert!(RequiredIfAbsentValidator::validate(&input, "addressId", &["street".into()], None).is_ok());
/// ```
#[derive(Clone, Copy, Debug)]
pub struct RequiredIfAbsentValidator;

impl RequiredIfAbsentValidator {
    /// Checks the rule.
    ///
    /// # Errors
    ///
    /// If neither `absent_field` nor all of `then_required` are provided.
    pub fn validate(
        input: &Value,
        absent_field: &str,
        then_required: &[String],
        context_path: Option<&str>,
    ) -> Result<(), ValidationErrors> {
        if is_provided(input, absent_field) {
            return Ok(());
        }
        require(input, then_required, context_path, absent_field, group::since_absent)
    }
}

fn require(
    input: &Value,
    names: &[String],
    context_path: Option<&str>,
    trigger: &str,
    error: fn(&str, &[&str], &[bool]) -> ValidationError,
) -> Result<(), ValidationErrors> {
    if names.iter().all(|name| is_provided(input, name)) {
        return Ok(());
    }
    let provided: Vec<bool> = names.iter().map(|name| is_provided(input, name)).collect();
    Err(at(context_path, error(trigger, &borrowed(names), &provided)))
}

fn is_provided(input: &Value, key: &str) -> bool {
    input.get(key).is_some_and(|value| !value.is_null())
}

fn borrowed(names: &[String]) -> Vec<&str> {
    names.iter().map(String::as_str).collect()
}

fn at(context_path: Option<&str>, error: ValidationError) -> ValidationErrors {
    ValidationErrors::from(error).under(context_path.unwrap_or_default())
}
