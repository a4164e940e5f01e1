//! What the behaviour tests share.

#![allow(dead_code, unused_macros, reason = "each test binary uses its own part")]

use fraise::{Validate, ValidationError};

/// One `path: message` line for each error. Also checks that `is_valid` gives the same verdict.
#[track_caller]
pub fn errors(value: &impl Validate) -> Vec<String> {
    each_error(value, ToString::to_string)
}

#[track_caller]
pub fn paths(value: &impl Validate) -> Vec<String> {
    each_error(value, |error| error.path().to_string())
}

#[track_caller]
pub fn codes(value: &impl Validate) -> Vec<String> {
    each_error(value, |error| error.code().to_owned())
}

#[track_caller]
fn each_error(value: &impl Validate, show: fn(&ValidationError) -> String) -> Vec<String> {
    let result = value.validate();
    assert_eq!(value.is_valid(), result.is_ok());
    result.err().iter().flatten().map(show).collect()
}

pub const NONE: [&str; 0] = [];

/// Puts rules on one field of a type, and checks values that pass and the errors of others.
macro_rules! check {
    ($ty:ty, [$($rules:tt)*] $(, passes: [$($good:expr),* $(,)?])? $(, fails: [$($bad:expr => $errors:expr),* $(,)?])? $(,)?) => {{
        #[derive(fraise::Validate)]
        struct Subject(#[validate($($rules)*)] $ty);

        $($(assert_eq!(common::errors(&Subject($good)), common::NONE, "{}", stringify!($good));)*)?
        $($(assert_eq!(common::errors(&Subject($bad)).join("; "), $errors, "{}", stringify!($bad));)*)?
    }};
}
