//! Matchers that compiled patterns call.

pub(crate) mod word;
