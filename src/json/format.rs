//! Takes JSON text apart. `serde_json` does all the parsing, and hands out the text of each part.

use alloc::borrow::Cow;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use serde::de::DeserializeSeed;
use serde_json::value::RawValue;

use super::members::{self, Str};
use crate::__private::inspect::{Fault, Format, Member, Outline, Scalar, Text};
use crate::de::expectation::Expectation;
use crate::de::explain::{is_about_a_missing_field, without_position};
use crate::de::recount;
use crate::de::trail::Trail;
use crate::{ValidationError, ValidationErrors};

/// JSON. Taking a text apart also checks that it is well-formed.
pub(crate) struct Json;

impl Format for Json {
    fn read<'de, S: DeserializeSeed<'de>>(
        text: Text<'de>,
        seed: impl Fn() -> S,
        trail: &Trail,
    ) -> Result<S::Value, Fault> {
        let mut deserializer = serde_json::Deserializer::from_str(text.text);
        let is_quick = trail.is_quick.get();
        let mut read = || seed().deserialize(&mut deserializer);
        let (outcome, uncounted) = if is_quick { (read(), Vec::new()) } else { recount::watch(read) };
        match outcome {
            Ok(value) if deserializer.end().is_ok() => Ok(value),
            // A `u128` stops reading at a point.
            Ok(_) => Err(fault(text.text, "invalid number", trail, &[])),
            Err(error) if is_quick && text.text.starts_with(['{', '[']) => {
                Err(Fault::Unexplained { address: Some(address(text.text, &error)) })
            }
            Err(_) if is_quick && trail.has_failed_on_scalar() => Err(Fault::Unexplained { address: None }),
            Err(error) => Err(fault(text.text, &error.to_string(), trail, &uncounted)),
        }
    }

    fn members(text: Text<'_>) -> Option<Vec<Member<'_>>> {
        members::of(text.text)
    }

    fn elements(text: Text<'_>) -> Option<Vec<&str>> {
        let list = Some(text.text).filter(|text| text.trim_ascii_start().starts_with('['))?;
        Some(serde_json::from_str::<Vec<&RawValue>>(list).ok()?.into_iter().map(RawValue::get).collect())
    }

    fn outline(text: &str) -> Option<Outline> {
        super::outline::of(text)
    }

    fn scalar(value: &str) -> Option<(Scalar, &str)> {
        // `serde_json` has errors of its own for a number that no `f64` holds, and for a wrong escape.
        match value.as_bytes() {
            [b'n', ..] => Some((Scalar::Null, "")),
            [b't' | b'f', ..] => Some((Scalar::Boolean, "")),
            [b'"', rest @ .., b'"'] if !rest.contains(&b'\\') => Some((Scalar::String, &value[1..=rest.len()])),
            [b'-' | b'0'..=b'9', rest @ ..] if rest.len() < 300 && !value.contains(['e', 'E']) => {
                Some((Scalar::Number, ""))
            }
            _ => None,
        }
    }

    fn string(value: &str) -> Option<Cow<'_, str>> {
        serde_json::from_str(value).ok().map(|Str(text)| text)
    }

    fn list_of(element: &str) -> String {
        ["[", element, "]"].concat()
    }

    fn join<'m>(members: impl Iterator<Item = &'m Member<'m>>) -> String {
        let mut text = String::from("{");
        for Member { key, value } in members {
            text.extend([
                if text.len() > 1 { "," } else { "" },
                &serde_json::Value::from(&**key).to_string(),
                ":",
                value,
            ]);
        }
        text + "}"
    }
}

/// Where in memory the text has failed.
pub(super) fn address(text: &str, error: &serde_json::Error) -> usize {
    let lines: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    text.as_ptr().addr() + lines + error.column()
}

#[cold]
fn fault(text: &str, message: &str, trail: &Trail, uncounted: &[recount::Note]) -> Fault {
    let errors = explain(message, trail);
    let recounted = (!uncounted.is_empty()).then(|| recount::recount(text, &trail.path(), uncounted)).flatten();
    Fault::Refused {
        errors: recounted.unwrap_or_else(|| trail.locate(errors)),
        lacks_field: is_about_a_missing_field(message),
    }
}

/// The errors behind a message about well-formed text, without the path to the value.
pub(super) fn explain(message: &str, trail: &Trail) -> ValidationErrors {
    let errors = misfit(message).map(Into::into).or_else(|| trail.explain(message));
    errors.unwrap_or_else(|| ValidationError::new("invalid_value").into())
}

/// What a syntax error means if the text is well-formed: `serde_json` also gives one where a type has no use for a token.
pub(crate) fn misfit(message: &str) -> Option<ValidationError> {
    let (code, key, words) = match without_position(message) {
        "expected value" | "key must be a string" => ("invalid_type", "expected.variant", "the name of a variant"),
        "trailing characters" => ("invalid_value", "expected.shorter", "fewer elements"),
        "number out of range" => ("invalid_value", "expected.number_in_range", "a number within the type's range"),
        "invalid number" | "expected `,` or `}`" | "expected `,` or `]`" => {
            ("invalid_type", "expected.integer", "an integer")
        }
        "expected ident" => ("invalid_type", "expected.boolean_keys", "`true` and `false` as keys"),
        "invalid value: expected key to be a number in quotes" | "expected `\"`" => {
            ("invalid_type", "expected.number_keys", "numbers as keys")
        }
        _ => return None,
    };
    Some(Expectation::new(key, words).into_error(code))
}
