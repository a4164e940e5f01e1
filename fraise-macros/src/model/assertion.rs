//! Conflicts that depend on the values of constants.

/// What rustc is to check, since the macro cannot.
pub struct Assertion {}
