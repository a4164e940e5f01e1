//! Writes the code for a model. It cannot fail.

pub mod assertion;
#[cfg(feature = "graphql")]
pub mod graphql;
#[cfg(feature = "serde")]
pub mod one_of;
pub mod pattern;
