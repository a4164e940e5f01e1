//! Carries whole errors through serde, whose own errors are only text.

#[cfg(feature = "json")]
mod expectation;
#[cfg(feature = "json")]
mod explain;
#[cfg(feature = "json")]
pub(crate) mod recount;

use serde::de::{Deserialize, Deserializer, Error};

#[cfg(feature = "json")]
pub(crate) use self::expectation::Expectation;
#[cfg(feature = "json")]
pub(crate) use self::explain::{explain, locate};
use crate::ValidationErrors;

/// A deserialiser's error with the text of `errors`. `from_json` gets them back whole.
#[must_use]
#[allow(clippy::needless_pass_by_value, reason = "with the feature `json`, the errors are kept")]
pub fn reject<E: Error>(errors: ValidationErrors) -> E {
    let text = alloc::format!("{errors}");
    #[cfg(feature = "json")]
    explain::remember(text.clone(), errors);
    E::custom(text)
}

#[cfg(not(feature = "json"))]
pub(crate) fn deserialize<'de, T: Deserialize<'de>, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    T::deserialize(deserializer)
}

/// Deserialises, and rewords a failure to have a path and no rejected value.
#[cfg(feature = "json")]
pub(crate) fn deserialize<'de, T: Deserialize<'de>, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    serde_path_to_error::deserialize(deserializer).map_err(|error| {
        // Anything else may be a syntax or I/O error, which must keep its category.
        let Some(errors) = explain::recognise(&alloc::format!("{}", error.inner())) else {
            return error.into_inner();
        };
        let text = alloc::format!("{}", locate(errors.clone(), error.path().iter()));
        // Whoever tracks the path further out has seen this part of it too.
        explain::remember(text.clone(), errors);
        D::Error::custom(text)
    })
}
