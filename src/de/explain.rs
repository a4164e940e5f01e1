//! Turns a deserialiser's error into ours.
//!
//! serde's messages quote the rejected value, so none is passed on as it is. Of those in serde's
//! standard wording, only the part that the type wrote is kept.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cell::RefCell;
use core::fmt::Display;

use serde_path_to_error::Segment;

use super::Expectation;
use crate::__private::Step;
use crate::{ValidationError, ValidationErrors};

std::thread_local! {
    /// The errors last rejected on this thread, with the text that stands for them.
    static REJECTED: RefCell<Option<(String, ValidationErrors)>> = const { RefCell::new(None) };
}

pub(super) fn remember(text: String, errors: ValidationErrors) {
    // While the thread shuts down there is nowhere to keep them, and the text has to do.
    let _ = REJECTED.try_with(|rejected| rejected.replace(Some((text, errors))));
}

/// The errors behind a deserialiser's complaint about its data, at their paths.
pub(crate) fn explain(error: &serde_path_to_error::Error<impl Display>) -> ValidationErrors {
    let errors = recognise(&error.inner().to_string());
    locate(errors.unwrap_or_else(|| ValidationError::new("invalid_value").into()), error.path().iter())
}

pub(super) fn recognise(message: &str) -> Option<ValidationErrors> {
    let bare = without_position(message);
    let rejected = REJECTED.try_with(RefCell::take).ok().flatten();
    match rejected {
        Some((text, errors)) if !errors.is_empty() && (text == bare || text == message) => Some(errors),
        _ => standard_error(bare).map(Into::into),
    }
}

pub(crate) fn locate<'a>(
    errors: ValidationErrors,
    path: impl DoubleEndedIterator<Item = &'a Segment>,
) -> ValidationErrors {
    let steps = path.rev().filter_map(|segment| match segment {
        Segment::Seq { index } => Some(Step::Index(*index)),
        // serde reads structs and maps alike, so the text is all there is to tell them apart.
        Segment::Map { key } if !is_name(key) => Some(Step::Key(key.as_str().into())),
        Segment::Map { key: name } | Segment::Enum { variant: name } => Some(Step::Name(name.as_str().into())),
        Segment::Unknown => None,
    });
    steps.fold(errors, |errors, step| errors.__below(&step))
}

fn is_name(key: &str) -> bool {
    key.starts_with(|c: char| !c.is_ascii_digit()) && key.chars().all(|c| c.is_alphanumeric() || "_-$@".contains(c))
}

fn without_position(message: &str) -> &str {
    let is_position = |text: &str| text.split(" column ").all(|number| number.parse::<usize>().is_ok());
    message.rsplit_once(" at line ").filter(|(_, position)| is_position(position)).map_or(message, |(bare, _)| bare)
}

fn standard_error(message: &str) -> Option<ValidationError> {
    let error = |code, message: &str| ValidationError::new(code).__with_default(code, message.to_string());
    let field = |prefix| message.strip_prefix(prefix)?.strip_suffix('`').map(|name: &str| Step::Name(name.into()));
    // The rejected value comes first and may hold these words itself, so look from the end.
    let expected = message.rsplit_once(", expected ").map(|(_, expected)| expected);
    let mismatch = |code, expected| Expectation::of_visitor(expected).into_error(code);

    if let Some(field) = field("missing field `") {
        Some(error("required", "Field is required").__below(field))
    } else if let Some(field) = field("duplicate field `") {
        Some(error("duplicate_field", "Field is given more than once").__below(field))
    } else if message.starts_with("unknown field `") {
        Some(error("unknown_field", "Unknown field"))
    } else if message.starts_with("unknown variant `") {
        let listed = expected.filter(|_| !message.ends_with("there are no variants")).unwrap_or_default();
        let values: Vec<&str> = listed.split('`').skip(1).step_by(2).collect();
        Some(error("enum", &format!("Must be one of: {}", values.join(", "))).with_param("values", values))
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
