//! What `#[derive(OneOf)]` and `graphql_inputs!` call to read and write their types.

#[cfg(feature = "graphql")]
pub mod coerce;
mod key;
pub mod one_of;
pub(crate) mod peek;

#[cfg(feature = "graphql")]
pub use {
    crate::{GlobalId, IdEncoding, IdOf, Maybe},
    alloc::{boxed::Box, string::String, vec, vec::Vec},
    fraise_macros::graphql_inputs,
};

/// The last arm of a `match` on the position of a key, which no input reaches.
#[cold]
pub fn no_such_field<T, E: serde::de::Error>() -> Result<T, E> {
    Err(E::custom("no field has this position"))
}
