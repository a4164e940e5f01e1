//! Matchers that compiled patterns call.
