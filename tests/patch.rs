//! `not_null` and `present`, which tell null from left out.
#![deny(warnings)]
#![allow(clippy::option_option, reason = "it is one of the types under test")]

#[macro_use]
mod common;

use std::rc::Rc;

use fraise::Maybe::{self, Absent, Null, Value};
use fraise::{Validate, from_json};
use serde::{Deserialize, Deserializer};

type Patch<T> = Maybe<T>;
type Nullable = Option<u8>;

const NULL: &str = "Must not be null";
const LEFT_OUT: &str = "Must be sent, even if null";

/// Checks both rules on the three states of a type.
macro_rules! states {
    ($ty:ty, $left_out:expr, $null:expr, $value:expr) => {
        check!($ty, [not_null], passes: [$left_out, $value], fails: [$null => NULL]);
        check!($ty, [present], passes: [$null, $value], fails: [$left_out => LEFT_OUT]);
    };
}

#[test]
fn each_rule_refuses_one_state() {
    states!(Maybe<u8>, Absent, Null, Value(0));
    states!(Option<Option<String>>, None, Some(None), Some(Some(String::new())));
}

#[test]
fn aliases_and_pointers_are_seen_through() {
    states!(Patch<u8>, Absent, Null, Value(0));
    states!(Option<Nullable>, None, Some(None), Some(Some(0)));
    states!(Box<Patch<u8>>, Box::new(Absent), Box::new(Null), Box::new(Value(0)));
    states!(
        &'static Rc<Maybe<u8>>,
        Box::leak(Box::new(Rc::new(Absent))),
        Box::leak(Box::new(Rc::new(Null))),
        Box::leak(Box::new(Rc::new(Value(0))))
    );
    states!(Option<Box<Nullable>>, None, Some(Box::new(None)), Some(Box::new(Some(0))));
}

#[test]
fn any_absent_value_that_was_sent_is_null() {
    states!(Maybe<Option<u8>>, Absent, Value(None), Value(Some(0)));
}

#[test]
fn the_value_may_be_of_any_type() {
    #[derive(Validate)]
    enum Update<T> {
        Set(#[validate(not_null(code = "kept"), present)] Maybe<T>),
    }

    assert_eq!(common::codes(&Update::<()>::Set(Null)), ["kept"]);
    assert_eq!(common::codes(&Update::<()>::Set(Absent)), ["present"]);
    assert_eq!(common::codes(&Update::Set(Value(()))), common::NONE);
}

#[test]
fn they_nest_in_other_rules() {
    check!(Vec<Maybe<u8>>, [each(not_null)], passes: [vec![Absent]], fails: [vec![Value(1), Null] => "[1]: Must not be null"]);
    check!(Patch<u8>, [any(not(present), all(not_null, range(min = 1)))],
        passes: [Absent, Value(1)],
        fails: [Null => "At least one rule must pass", Value(0) => "At least one rule must pass"]);
}

#[test]
fn not_present_refuses_null_too() {
    #[derive(Validate)]
    struct Update {
        is_locked: bool,
        #[validate(conditional(when(is_locked), then(not(present))))]
        name: Maybe<u8>,
        #[validate(conditional(when(is_locked), then(not(required), not(not_null))))]
        note: Maybe<u8>,
    }

    let errors = |is_locked, value| common::errors(&Update { is_locked, name: value, note: value });
    assert_eq!(errors(true, Absent), common::NONE);
    assert_eq!(errors(true, Null), ["name: Must be left out"]);
    assert_eq!(errors(true, Value(1)).len(), 3);
    assert_eq!(errors(false, Value(1)), common::NONE);
}

fn keep_null<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Option<u8>>, D::Error> {
    Option::deserialize(deserializer).map(Some)
}

#[test]
fn a_request_has_all_three_states() {
    #[derive(Debug, Deserialize, Validate)]
    struct Update {
        #[validate(not_null, present)]
        maybe: Maybe<u8>,
        #[serde(default, deserialize_with = "keep_null")]
        #[validate(not_null, present)]
        nested: Option<Option<u8>>,
    }

    let errors = |json: &str| from_json::<Update>(json.as_bytes()).err().map(|errors| errors.to_string());
    assert_eq!(errors("{}"), Some(format!("maybe: {LEFT_OUT}\nnested: {LEFT_OUT}")));
    assert_eq!(errors(r#"{"maybe": null, "nested": null}"#), Some(format!("maybe: {NULL}\nnested: {NULL}")));
    assert_eq!(errors(r#"{"maybe": 1, "nested": 1}"#), None);
}

#[test]
fn serde_alone_reads_null_into_two_options_as_left_out() {
    #[derive(Debug, Deserialize, Validate)]
    #[validate(allow_dead_rules)]
    struct Update {
        #[validate(not_null)]
        nested: Option<Option<u8>>,
    }

    assert_eq!(from_json::<Update>(br#"{"nested": null}"#).unwrap().nested, None);
}
