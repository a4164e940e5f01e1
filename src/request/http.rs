//! What the extractors of all frameworks share: which bodies they take, and how they answer.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde::de::DeserializeOwned;
use serde_json::json;

use super::Refusal;
use crate::__private::{CheckIn, Child};
use crate::{ValidationError, ValidationErrors, query};

/// A kind of body.
#[derive(Clone, Copy)]
pub(crate) enum Body {
    Json,
    Form,
}

impl Body {
    /// Refuses a request whose `Content-Type` is of another kind.
    pub(crate) fn expect(self, content_type: Option<&[u8]>) -> Result<(), Refusal> {
        let media = content_type.unwrap_or_default().split(|&byte| byte == b';').next().unwrap_or_default();
        let media = media.trim_ascii().to_ascii_lowercase();
        let (name, key, is_alike) = match self {
            Body::Json => (
                "application/json",
                "content_type.json",
                media.starts_with(b"application/") && media.ends_with(b"+json"),
            ),
            Body::Form => ("application/x-www-form-urlencoded", "content_type.form", false),
        };
        if is_alike || media == name.as_bytes() {
            return Ok(());
        }
        Err(Refusal::new(415, "content_type", key, format!("The content type must be {name}")))
    }
}

impl Refusal {
    /// `key` is what the message is translated by.
    fn new(status: u16, code: &'static str, key: &'static str, message: String) -> Self {
        Refusal { status, errors: ValidationError::new(code).__with_default(key, message).into() }
    }

    /// The framework could not hand over the body, and would answer with this status.
    pub(crate) fn unread(status: u16) -> Self {
        match status {
            413 => Refusal::new(status, "too_large", "too_large", "The body is too large".into()),
            _ => Refusal::new(status, "body", "body", "The body could not be read".into()),
        }
    }

    pub(crate) fn not_utf_8() -> Self {
        Refusal::malformed(query::encoding_error())
    }

    /// The service is set up wrongly, which no client can help.
    pub(crate) fn misconfigured(message: String) -> Self {
        Refusal { status: 500, errors: ValidationError::new("internal").with_message(message).into() }
    }
}

pub(crate) fn read_json<T: DeserializeOwned + CheckIn<C> + Child, C>(
    body: &[u8],
    context: &mut C,
) -> Result<T, Refusal> {
    crate::json::parse::read(body, context)
}

pub(crate) fn read_form<T: DeserializeOwned + CheckIn<C> + Child, C>(
    body: &[u8],
    context: &mut C,
) -> Result<T, Refusal> {
    query::read(&query::text_of(body), context)
}

/// The decoded parameters of a route's path, as a query string.
pub(crate) fn path_as_query<'a>(parameters: impl Iterator<Item = (&'a str, &'a [u8])>) -> String {
    let encode = |text| percent_encoding::percent_encode(text, NON_ALPHANUMERIC);
    parameters
        .map(|(name, value)| format!("{}={}", encode(name.as_bytes()), encode(value)))
        .collect::<Vec<_>>()
        .join("&")
}

/// The content type and the body of the default answer.
pub(crate) fn errors_as_json(errors: &ValidationErrors) -> (&'static str, Vec<u8>) {
    ("application/json", serde_json::to_vec(errors).unwrap_or_default())
}

/// The same by RFC 9457.
pub(crate) fn problem_details(status: u16, title: Option<&str>, errors: ValidationErrors) -> (&'static str, Vec<u8>) {
    let errors = errors.__fit();
    let entries: serde_json::Value = errors.iter().map(problem_entry).collect();
    let mut problem = json!({"type": "about:blank", "title": title, "status": status, "errors": entries});
    if errors.is_truncated() {
        problem["truncated"] = true.into();
    }
    ("application/problem+json", serde_json::to_vec(&problem).unwrap_or_default())
}

fn problem_entry(error: &ValidationError) -> serde_json::Value {
    const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'~').remove(b'_').remove(b'-').remove(b'.');

    let pointer = format!("#{}", utf8_percent_encode(&error.path().to_json_pointer(), ESCAPED));
    let params: serde_json::Value = error.params().map(|(name, value)| (name, json!(value))).collect();
    let mut entry = json!({"detail": error.message(), "pointer": pointer, "code": error.code(), "params": params});
    if error.is_key() {
        entry["key"] = true.into();
    }
    entry
}
