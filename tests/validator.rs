//! The attributes of the validator crate, as they are written there.

#[macro_use]
mod common;

use std::collections::HashMap;
use std::sync::LazyLock;

use common::{NONE, codes, errors};
use fraise::{Validate, ValidationError};
use regex::Regex;

type Text = &'static str;

const MOST: u64 = 3;
static DIGITS: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"^\d+$").unwrap());

#[test]
fn rules_keep_their_names_as_codes() {
    #[derive(Validate)]
    struct Form {
        password: Text,
        #[validate(must_match(other = "password"), does_not_contain(pattern = "\t"), non_control_character)]
        repeated: Text,
        #[validate(credit_card)]
        card: Text,
        #[validate(ip(v4))]
        old: Text,
        #[validate(ip(v6 = true, message = "Six"))]
        new: Text,
    }

    let good = Form { password: "é", repeated: "é", card: "4539 1488 0343 6467", old: "10.0.0.1", new: "::1" };
    assert_eq!(errors(&good), NONE);
    let bad = Form { repeated: "\t", card: "18", old: "::1", new: "10.0.0.1", ..good };
    assert_eq!(codes(&bad), ["must_match", "does_not_contain", "non_control_character", "credit_card", "ip", "ip"]);
    let messages = [
        "repeated: Must be eq password",
        "repeated: Must not contain '\t'",
        "repeated: Must not contain control characters",
        "card: Must be a card number",
        "old: Must be an IPv4 address",
        "new: Six",
    ];
    assert_eq!(errors(&bad), messages);
}

fn even(number: u8) -> Result<(), ValidationError> {
    if number.is_multiple_of(2) { Ok(()) } else { Err(ValidationError::new("odd")) }
}

#[test]
fn code_may_be_quoted() {
    check!(Text, [length(min = "2", max = "MOST"), regex(path = "DIGITS")], passes: ["12"], fails: ["abcd" => "Length between 2 and 3; Must match pattern"]);
    check!(u8, [range(min = "-1", max = "crate::MOST"), custom(function = "even")], passes: [2], fails: [5 => "Value between -1 and 3; Invalid value"]);
}

#[test]
fn contains_looks_at_the_keys_of_a_map() {
    check!(HashMap<String, u8>, [contains(pattern = "id"), does_not_contain(pattern = "x")], passes: [[("id".into(), 1)].into()], fails: [
        [].into() => "Must have the key 'id'",
        [("idea".into(), 1), ("x".into(), 1)].into() => "Must have the key 'id'; Must not have the key 'x'",
    ]);
}

#[test]
fn schema_waits_for_the_fields_unless_told_otherwise() {
    #[derive(Validate)]
    #[validate(schema(function = "refuse", code = "waits"))]
    #[validate(schema(function = refuse, skip_on_field_errors = false, code = "runs"))]
    struct Checked(#[validate(range(min = 1))] u8);
    fn refuse(_: &Checked) -> Result<(), ValidationError> {
        Err(ValidationError::new("refused"))
    }

    assert_eq!(codes(&[Checked(0), Checked(1)]), ["range", "runs", "waits", "runs"]);
}

#[test]
fn contexts_and_nesting() {
    struct Limits<'a>(&'a u8);
    fn within(value: u8, limits: &Limits<'_>) -> Result<(), ValidationError> {
        if value <= *limits.0 { Ok(()) } else { Err(ValidationError::new("limit")) }
    }
    #[derive(Validate)]
    #[validate(context = "Limits<'v_a>")]
    struct Limited(#[validate(custom(function = "within", use_context = true))] u8);

    #[derive(Validate)]
    struct Even(#[validate(custom(function = even))] u8);
    #[derive(Validate)]
    #[validate(nest_all_fields)]
    struct All<T, U>(T, #[validate(skip)] U, #[validate] Even, #[validate(nested = true)] Even);

    assert_eq!([1, 2].map(|value| Limited(value).is_valid_with(&Limits(&1))), [true, false]);
    assert_eq!(common::paths(&All(Even(1), Even(1), Even(1), Even(1))), ["[0]", "[2]", "[3]"]);
}
