//! Carries whole errors through serde, whose own errors are only text.

#[cfg(feature = "std")]
pub(crate) mod expectation;
#[cfg(feature = "std")]
pub(crate) mod explain;
#[cfg(feature = "json")]
pub(crate) mod recount;
#[cfg(feature = "std")]
pub(crate) mod track;
#[cfg(feature = "std")]
pub(crate) mod trail;

use alloc::string::ToString;

use serde::de::{Deserialize, Deserializer, Error};

use crate::ValidationErrors;

/// A deserialiser's error with the text of `errors`. `from_json` gets them back whole.
#[must_use]
pub fn reject<E: Error>(errors: ValidationErrors) -> E {
    let errors = errors.__fit();
    let text = errors.to_string();
    #[cfg(feature = "std")]
    explain::remember(text.clone(), errors);
    E::custom(text)
}

#[cfg(not(feature = "std"))]
pub(crate) fn deserialize<'de, T: Deserialize<'de>, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    T::deserialize(deserializer)
}

/// Deserialises, and rewords a failure to have a path and no rejected value.
///
/// If each `Valid` wrapped the deserialiser, a type that holds a `Valid` of itself would ask rustc for ever longer types.
/// So only the outermost does. Choosing in a constant keeps the other function from being compiled.
#[cfg(feature = "std")]
pub(crate) fn deserialize<'de, T: Deserialize<'de>, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    let read: fn(D) -> Result<T, D::Error> =
        const { if align_of::<D>() < track::ALIGNMENT { tracked::<T, D> } else { T::deserialize::<D> } };
    read(deserializer)
}

#[cfg(feature = "std")]
fn tracked<'de, T: Deserialize<'de>, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    use serde::de::DeserializeSeed;

    let (trail, _listener) = (trail::Trail::default(), fraise_runtime::error::echo::Listener::start());
    let seed = track::Tracked::<track::Lends, _>::new(core::marker::PhantomData, &trail);
    // An error of the format's own may be one of syntax or of I/O, which must keep its category.
    seed.deserialize(deserializer)
        .map_err(|error| trail.explain(&error.to_string()).map_or(error, |errors| reject(trail.locate(errors))))
}
