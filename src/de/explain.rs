//! Turns a deserialiser's error into ours.
//!
//! serde's messages quote the rejected value, so none is passed on as it is. Of those in serde's
//! standard wording, only the part that the type wrote is kept.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cell::RefCell;

use fraise_runtime::error::echo;

use super::expectation::Expectation;
use super::trail::{Cause, Failure, Fields, Trail};
use crate::__private::Step;
#[cfg(feature = "json")]
use crate::__private::inspect::Fault;
use crate::{ValidationError, ValidationErrors};

const MISSING: &str = "missing field `";

std::thread_local! {
    /// The errors last rejected on this thread, with the text that stands for them.
    static REJECTED: RefCell<Option<(String, ValidationErrors)>> = const { RefCell::new(None) };
}

pub(super) fn remember(text: String, errors: ValidationErrors) {
    // While the thread shuts down there is nowhere to keep them, and the text has to do.
    let _ = REJECTED.try_with(|rejected| rejected.replace(Some((text, errors))));
}

impl Trail {
    /// The errors behind a deserialiser's message, without the path to the value. There are none if the message is
    /// the format's own, such as that of a syntax error.
    pub(crate) fn explain(&self, message: &str) -> Option<ValidationErrors> {
        let bare = without_position(message);
        let is_meant = |text: &str| text == bare || text == message;
        let rejected = REJECTED.try_with(RefCell::take).ok().flatten().filter(|(text, _)| is_meant(text));
        let displayed = echo::take().filter(|errors| is_meant(&errors.to_string()));
        if let Some(errors) = rejected.map(|(_, errors)| errors).or(displayed).filter(|errors| !errors.is_empty()) {
            self.has_rule_errors.set(true);
            return Some(errors);
        }
        let failure = self.failure.borrow();
        let invalid = || ValidationError::new("invalid_value");
        let error = match (standard_error(bare), failure.as_ref()) {
            (Some(_), Some(failure)) if is_missing_elsewhere(bare, failure) => invalid(),
            (Some(error), _) => error,
            (None, None | Some(Failure { cause: Cause::Format, .. })) => return None,
            (None, Some(Failure { cause: Cause::Scalar, .. })) => {
                let expectation = Expectation::of_visitor(&self.expecting.borrow());
                if expectation.says_why_a_scalar_fails() { expectation.into_error("invalid_value") } else { invalid() }
            }
            (None, Some(_)) => invalid(),
        };
        Some(error.into())
    }

    /// The fault of a value that is not of the kind that the latest visitor expects.
    #[cfg(feature = "json")]
    pub(crate) fn wrong_kind(&self) -> Fault {
        let expecting = self.expecting.borrow();
        if let Some(error) = super::expectation::usual_wrong_kind(&expecting) {
            return Fault::WrongKind(error);
        }
        let errors = Expectation::of_visitor(&expecting).into_error("invalid_type").into();
        Fault::Refused { errors, lacks_field: false }
    }

    /// Puts the path to the value that failed in front of `errors`.
    pub(crate) fn locate(&self, errors: ValidationErrors) -> ValidationErrors {
        let failure = self.failure.borrow();
        let Some(Failure { steps, is_key, is_whole, .. }) = failure.as_ref() else { return errors };
        errors.__map(|error| {
            let error = if *is_whole { error } else { error.__at_steps(Vec::new()) };
            steps.iter().cloned().fold(if *is_key { error.__about_key() } else { error }, ValidationError::__below)
        })
    }

    /// That path, outermost first.
    #[cfg(feature = "json")]
    pub(crate) fn path(&self) -> Vec<Step> {
        self.failure.borrow().iter().flat_map(|failure| failure.steps.iter().rev().cloned()).collect()
    }
}

#[cfg(feature = "json")]
pub(crate) fn is_about_a_missing_field(message: &str) -> bool {
    message.starts_with(MISSING)
}

/// Whether the message is that a field is missing, and that may be from an object further in than the path goes.
fn is_missing_elsewhere(message: &str, failure: &Failure) -> bool {
    let Some(name) = message.strip_prefix(MISSING).and_then(|rest| rest.strip_suffix('`')) else { return false };
    match failure.cause {
        _ if !failure.is_whole => true,
        Cause::Type { fields: Fields::These(fields), has_depth } => has_depth && !fields.contains(&name),
        _ => false,
    }
}

/// One of the errors that serde's derive raises for a key.
pub(crate) fn key_error(code: &'static str) -> ValidationError {
    let message = match code {
        "required" => "Field is required",
        "duplicate_field" => "Field is given more than once",
        _ => "Unknown field",
    };
    ValidationError::new(code).__with_default(code, message)
}

/// The error for a name that is none of an enum's.
pub(crate) fn unknown_variant(names: Vec<&str>) -> ValidationError {
    let message = format!("Must be one of: {}", names.join(", "));
    ValidationError::new("enum").__with_default("enum", message).with_param("values", names)
}

pub(crate) fn without_position(message: &str) -> &str {
    fn before<'a>(text: &'a str, words: &str) -> Option<&'a str> {
        text.trim_end_matches(|c: char| c.is_ascii_digit()).strip_suffix(words)
    }
    before(before(message, " column ").unwrap_or(message), " at line ").unwrap_or(message)
}

fn standard_error(message: &str) -> Option<ValidationError> {
    let field = |prefix| message.strip_prefix(prefix)?.strip_suffix('`').map(|name: &str| Step::Name(name.into()));
    // The rejected value comes first and may hold these words itself, so look from the end.
    let expected = message.rmatch_indices(',').find_map(|(comma, _)| message[comma..].strip_prefix(", expected "));
    let mismatch = |code, expected| Expectation::of_visitor(expected).into_error(code);

    if let Some(field) = field(MISSING) {
        Some(key_error("required").__below(field))
    } else if let Some(field) = field("duplicate field `") {
        Some(key_error("duplicate_field").__below(field))
    } else if message.starts_with("unknown field `") {
        Some(key_error("unknown_field"))
    } else if message.starts_with("unknown variant `") {
        let listed = expected.filter(|_| !message.ends_with("there are no variants")).unwrap_or_default();
        Some(unknown_variant(listed.split('`').skip(1).step_by(2).collect()))
    } else if message.starts_with("invalid type: ") {
        Some(mismatch("invalid_type", expected?))
    } else if message.starts_with("invalid value: ") || message.starts_with("invalid length ") {
        Some(mismatch("invalid_value", expected?))
    } else if message.starts_with("data did not match any variant of untagged enum") {
        Some(ValidationError::new("invalid_value").__with_default("any", "Matches none of the allowed forms"))
    } else {
        Expectation::of_parse_error(message).map(|expected| expected.into_error("invalid_value"))
    }
}
