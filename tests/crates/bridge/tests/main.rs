//! `#[derive(fraise::validator::Validate)]`.
#![deny(deprecated)]

#[path = "../../../common/mod.rs"]
mod common;

mod differences;
mod differential;
mod extractors;
mod mixed;

use serde_json::Value;

/// The JSON of validator's errors, without the parameter `value`.
fn shown(outcome: Result<(), impl serde::Serialize>) -> Value {
    fn strip(value: &mut Value) {
        match value {
            Value::Array(errors) => {
                for error in errors {
                    error["params"].as_object_mut().unwrap().remove("value");
                }
            }
            Value::Object(tree) => tree.values_mut().for_each(strip),
            _ => {}
        }
    }
    let mut json = serde_json::to_value(outcome.err()).unwrap();
    strip(&mut json);
    json
}
