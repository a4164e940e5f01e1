//! Turns a deserialiser's error into ours.
//!
//! serde's messages quote the rejected value, so none is passed on as it is. Of those in serde's
//! standard wording, only the part that the type wrote is kept.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cell::RefCell;
use core::fmt::Display;

use serde_path_to_error::{Path, Segment};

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
    locate(errors.unwrap_or_else(|| ValidationError::new("invalid_value").into()), error.path())
}

pub(super) fn recognise(message: &str) -> Option<ValidationErrors> {
    let bare = without_position(message);
    let rejected = REJECTED.try_with(RefCell::take).ok().flatten();
    match rejected {
        Some((text, errors)) if !errors.is_empty() && (text == bare || text == message) => Some(errors),
        _ => standard_error(bare).map(Into::into),
    }
}

pub(crate) fn locate(errors: ValidationErrors, path: &Path) -> ValidationErrors {
    let steps = path.iter().rev().filter_map(|segment| match segment {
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
    let error = |code, message: &str| ValidationError::new(code).with_message(message.to_string());
    let field = |prefix| message.strip_prefix(prefix)?.strip_suffix('`').map(|name: &str| Step::Name(name.into()));
    // The rejected value comes first and may hold these words itself, so look from the end.
    let expected = message.rsplit_once(", expected ").map(|(_, expected)| expected);
    let mismatch = |code, expected: &str| {
        let expected = in_plain_words(expected);
        error(code, &format!("Expected {expected}")).with_param("expected", expected)
    };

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
        Some(error("invalid_value", "Matches none of the allowed forms"))
    } else {
        expected_by_parse(message).map(|expected| mismatch("invalid_value", expected))
    }
}

/// Text formats, such as query strings, pass on the errors of `str::parse`.
fn expected_by_parse(message: &str) -> Option<&'static str> {
    match message {
        "invalid digit found in string" | "cannot parse integer from empty string" => Some("an integer"),
        "number too large to fit in target type" => Some("a smaller integer"),
        "number too small to fit in target type" => Some("a greater integer"),
        "invalid float literal" | "cannot parse float from empty string" => Some("a number"),
        "provided string was not `true` or `false`" => Some("a boolean"),
        _ => None,
    }
}

/// Clients know nothing of Rust's type names.
fn in_plain_words(expected: &str) -> String {
    macro_rules! integers {
        ($($ty:ident)*) => {
            match expected {
                $(stringify!($ty) => return format!("an integer from {} to {}", $ty::MIN, $ty::MAX),)*
                _ => {}
            }
        };
    }
    integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    match expected {
        "f32" | "f64" => "a number",
        "a sequence" => "an array",
        "a map" => "an object",
        _ if expected.starts_with("struct ") || expected.starts_with("internally tagged enum ") => "an object",
        _ => expected,
    }
    .into()
}
