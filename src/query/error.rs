//! The error of the query deserialiser.

use alloc::string::{String, ToString};
use core::fmt::{self, Display};

use serde::de::{Expected, Unexpected};

use super::hint;
use crate::ValidationError;

pub(super) const NOT_UTF_8: &str = "The parameters are not valid UTF-8";

/// The message for a key that has several values where its type takes one.
pub(super) const REPEATED: &str = "the key is repeated";

pub(crate) fn encoding_error() -> ValidationError {
    ValidationError::new("encoding").__with_default("encoding", NOT_UTF_8)
}

/// A message in serde's wording, but without the rejected value.
#[derive(Debug)]
pub(super) struct Error(String);

impl Error {
    /// A value that is not UTF-8 is offered as bytes, which a type that wants text refuses.
    fn mismatch(kind: &str, found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let is_bytes = matches!(found, Unexpected::Bytes(_));
        Error(if is_bytes { NOT_UTF_8.into() } else { alloc::format!("invalid {kind}: text, expected {expected}") })
    }
}

impl serde::de::Error for Error {
    fn custom<T: Display>(message: T) -> Self {
        Error(message.to_string())
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        if let Unexpected::Str(text) = found {
            hint::leave(text, expected);
        }
        Self::mismatch("type", found, expected)
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::mismatch("value", found, expected)
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl core::error::Error for Error {}
