//! Reads `#[validate(…)]` and `#[serde(…)]` into the model.

#[cfg(feature = "serde")]
pub mod one_of;
