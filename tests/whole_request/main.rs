//! A request that does not parse gets all its errors at once, each at its right path.
#![allow(dead_code, reason = "the types are there to be refused")]
#![deny(deprecated, unused_mut, unused_variables, unused_imports)]

#[path = "../common/mod.rs"]
mod common;

mod attributes;
mod hostile;
mod paths;
mod query;
mod rules;
mod seeded;
mod shapes;

use fraise::Validate;
use serde::Deserialize;

/// The code and the path of each error.
#[track_caller]
fn found<'de, T: Deserialize<'de> + Validate>(json: &'de str) -> String {
    summary(fraise::from_json::<T>(json.as_bytes()).err())
}

fn summary(errors: Option<fraise::ValidationErrors>) -> String {
    let line = |error: fraise::ValidationError| format!("{} {}", error.code(), error.path()).trim().to_owned();
    errors.into_iter().flatten().map(line).collect::<Vec<_>>().join("; ")
}

#[derive(Debug, Deserialize, serde::Serialize, Validate, PartialEq, Eq, PartialOrd, Ord)]
struct Item {
    #[validate(length(min = 1))]
    sku: String,
    #[validate(range(min = 1))]
    count: u8,
}
