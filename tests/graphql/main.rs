//! `graphql_inputs!`: the types that it generates, their coercion and their rules.
#![cfg(feature = "graphql")]
#![deny(warnings)]

mod coercion;
mod constraint;
mod derives;
mod flow;
mod global_ids;
mod one_of_examples;
mod rule_files;
mod types;
mod unique;
mod whole_request;

use std::fmt::Debug;

use fraise::Validate;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

/// A generated type.
trait Input: DeserializeOwned + Serialize + Validate + Debug + Clone + PartialEq {}

impl<T: DeserializeOwned + Serialize + Validate + Debug + Clone + PartialEq> Input for T {}

/// The valid value that `json` stands for.
#[track_caller]
fn read<T: Input>(json: &Value) -> T {
    let value = fraise::from_json::<T>(json.to_string().as_bytes()).unwrap().into_inner();
    assert_eq!(T::deserialize(json).unwrap(), value, "text and `Value` read differently");
    assert_eq!(T::deserialize(serde_json::to_value(&value).unwrap()).unwrap(), value, "it does not read back");
    value
}

/// The coerced value, or the code and path of each error, as in `length@tags[0] required@name`.
fn outcome<T: Input>(json: &Value) -> Result<Value, String> {
    match fraise::from_json::<T>(json.to_string().as_bytes()) {
        Ok(_) => Ok(serde_json::to_value(read::<T>(json)).unwrap()),
        Err(errors) => {
            Err(errors.iter().map(|error| format!("{}@{}", error.code(), error.path())).collect::<Vec<_>>().join(" "))
        }
    }
}

/// The errors as `outcome` gives them, or nothing for a valid value.
fn codes<T: Input>(json: &Value) -> String {
    outcome::<T>(json).err().unwrap_or_default()
}

/// The errors as a user reads them.
#[track_caller]
fn messages<T: Input>(json: &Value) -> String {
    fraise::from_json::<T>(json.to_string().as_bytes()).unwrap_err().to_string()
}
