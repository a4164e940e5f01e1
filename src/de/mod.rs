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

/// The size from which a deserialiser is taken to lie within trackers of the path. Real ones are smaller.
#[cfg(feature = "json")]
const TRACKED_SIZE: usize = 256;

/// Deserialises, and rewords a failure to have a path and no rejected value.
///
/// Each `Valid` wraps the deserialiser in a tracker, so a type that holds a `Valid` of itself would ask rustc for ever
/// longer types. The outer trackers see the whole path anyway. Choosing in a constant keeps the other function from
/// being compiled.
#[cfg(feature = "json")]
pub(crate) fn deserialize<'de, T: Deserialize<'de>, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    let read: fn(D) -> Result<T, D::Error> =
        const { if size_of::<D>() < TRACKED_SIZE { tracked::<T, D> } else { untracked::<T, D> } };
    read(deserializer)
}

#[cfg(feature = "json")]
fn tracked<'de, T: Deserialize<'de>, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    serde_path_to_error::deserialize(deserializer).map_err(|error| {
        let path = error.path().clone();
        reword(error.into_inner(), |errors| locate(errors, path.iter()))
    })
}

#[cfg(feature = "json")]
fn untracked<'de, T: Deserialize<'de>, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    T::deserialize(deserializer).map_err(|error| reword(error, |errors| errors))
}

#[cfg(feature = "json")]
fn reword<E: Error>(error: E, locate: impl FnOnce(ValidationErrors) -> ValidationErrors) -> E {
    // Anything else may be a syntax or I/O error, which must keep its category.
    let Some(errors) = explain::recognise(&alloc::format!("{error}")) else { return error };
    let text = alloc::format!("{}", locate(errors.clone()));
    // Whoever tracks the path further out has seen this part of it too.
    explain::remember(text.clone(), errors);
    E::custom(text)
}
