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

/// A generator and a number of cases, which `FRAISE_SEED` and `FRAISE_CASES` can change.
pub fn seeded(cases: u64) -> (fastrand::Rng, u64) {
    let setting = |name, default| std::env::var(name).map_or(default, |text| text.parse().unwrap());
    (fastrand::Rng::with_seed(setting("FRAISE_SEED", 1)), setting("FRAISE_CASES", cases))
}

/// An object that lists the values to try for each key.
pub struct Inputs(pub serde_json::Value);

impl Inputs {
    /// An object in which each key is missing, null, or one of its values.
    pub fn draw(&self, random: &mut fastrand::Rng) -> serde_json::Value {
        let entries = self.0.as_object().unwrap().iter().filter_map(|(key, values)| match random.u8(..6) {
            0 | 1 => None,
            2 => Some((key, serde_json::Value::Null)),
            _ => Some((key, random.choice(values.as_array().unwrap())?.clone())),
        });
        entries.collect()
    }
}
