//! `equals`.
#![deny(warnings)]

#[macro_use]
mod common;

use std::num::NonZeroU8;

use fraise::Validate;
use serde_json::json;

type Flag = Option<bool>;
type Count = Box<u64>;
type Word = Option<String>;

#[test]
fn booleans() {
    check!(bool, [equals = true], passes: [true], fails: [false => "Must be true"]);
    check!(Option<bool>, [equals = false], passes: [None, Some(false)], fails: [Some(true) => "Must be false"]);
    check!(Flag, [equals(true, message = "Accept the terms")], passes: [None, Some(true)], fails: [Some(false) => "Accept the terms"]);
}

#[test]
fn numbers() {
    check!(i8, [equals = -5], passes: [-5], fails: [5 => "Must be -5"]);
    check!(NonZeroU8, [equals = 1.0], passes: [NonZeroU8::MIN], fails: [NonZeroU8::MAX => "Must be 1"]);
    check!(f32, [equals = 0.1], passes: [0.1], fails: [0.2 => "Must be 0.1", f32::NAN => "Must be 0.1"]);
    check!(f64, [not(equals = 0)], passes: [1.0, f64::NAN], fails: [-0.0 => "Must not be 0"]);
    check!(Count, [equals = 9_007_199_254_740_993],
        passes: [Box::new(9_007_199_254_740_993)],
        fails: [Box::new(9_007_199_254_740_992) => "Must be 9007199254740993"]);
}

#[test]
fn strings() {
    check!(&'static str, [equals = "{expected}"], passes: ["{expected}"], fails: ["" => "Must be '{expected}'"]);
    check!(Word, [not(equals = "")], passes: [None, Some("a".into())], fails: [Some(String::new()) => "Must not be ''"]);
    check!(Vec<&'static str>, [each(any(equals = "a", equals = "b"))],
        passes: [vec!["a", "b"]],
        fails: [vec!["A"] => "[0]: At least one rule must pass"]);
}

#[test]
fn the_error_has_the_expected_value() {
    #[derive(Validate)]
    struct Order(
        #[validate(equals = true)] bool,
        #[validate(equals = 2)] u8,
        #[validate(not(equals = "x"))] &'static str,
    );

    let errors = serde_json::to_value(Order(false, 1, "x").validate().unwrap_err()).unwrap();
    let told: Vec<_> =
        errors["errors"].as_array().unwrap().iter().map(|it| json!([it["code"], it["params"]])).collect();
    let expected = [
        json!(["equals", {"expected": true}]),
        json!(["equals", {"expected": 2}]),
        json!(["not", {"rule": "equals", "expected": "x"}]),
    ];
    assert_eq!(told, expected);
}
