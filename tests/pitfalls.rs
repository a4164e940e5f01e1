//! Faults that users of other validators report.

#[macro_use]
mod common;

use std::collections::HashMap;

use common::{NONE, errors, paths};
use fraise::{Validate, ValidationError};

#[derive(Validate)]
struct Child {
    #[validate(range(min = 1))]
    count: u8,
}

#[test]
fn paths_use_serde_names() {
    #[derive(serde::Deserialize, Validate)]
    #[serde(rename_all = "camelCase")]
    struct Person {
        #[validate(length(min = 1))]
        last_name: String,
    }
    assert_eq!(paths(&Person { last_name: String::new() }), ["lastName"]);
}

#[test]
fn a_short_list_still_has_its_elements_checked() {
    check!(Vec<Child>, [length(min = 2)], fails: [vec![Child { count: 0 }] => "Length at least 2; [0].count: Value at least 1"]);
}

#[test]
fn a_custom_rule_and_a_child_both_fail() {
    fn refuse(_: &Child) -> Result<(), ValidationError> {
        Err(ValidationError::new("refused"))
    }
    check!(Child, [custom(function = refuse)], fails: [Child { count: 0 } => "Invalid value; count: Value at least 1"]);
}

#[test]
fn an_unmarked_child_is_validated() {
    #[derive(Validate)]
    struct Parent {
        child: Child,
    }
    assert_eq!(errors(&Parent { child: Child { count: 0 } }), ["child.count: Value at least 1"]);
}

#[test]
fn the_rejected_value_shows_nowhere() {
    #[derive(Validate)]
    struct Login {
        #[validate(length(min = 8))]
        password: String,
    }
    let errors = Login { password: "abc".into() }.validate().unwrap_err();
    for shown in [errors.to_string(), format!("{errors:?}"), serde_json::to_string(&errors).unwrap()] {
        assert!(shown.contains("password") && !shown.contains("abc"), "{shown}");
    }
}

#[test]
fn two_optional_strings_compare() {
    #[derive(Validate)]
    struct Change(Option<String>, #[validate(cross_field(eq = 0))] Option<String>);

    assert_eq!(errors(&Change(Some("a".into()), Some("a".into()))), NONE);
    assert_eq!(paths(&Change(Some("a".into()), Some("b".into()))), ["[1]"]);
}

#[test]
fn rules_reach_through_two_options() {
    check!(Option<Option<String>>, [length(min = 1)], passes: [None, Some(None)], fails: [Some(Some(String::new())) => "Length at least 1"]);
}

#[test]
fn each_reaches_into_an_optional_list() {
    check!(Option<Vec<String>>, [each(length(min = 1))], passes: [None], fails: [Some(vec![String::new()]) => "[0]: Length at least 1"]);
}

#[test]
fn a_raw_identifier_loses_its_prefix() {
    #[derive(Validate)]
    struct Raw {
        #[validate(required)]
        r#type: Option<u8>,
    }
    assert_eq!(paths(&Raw { r#type: None }), ["type"]);
}

#[test]
fn users_have_their_own_ok_result_and_option() {
    struct Ok;
    #[derive(Validate)]
    struct Result(#[validate(range(min = 1))] u8);
    #[derive(Validate)]
    struct Option(Result);
    #[derive(Validate)]
    struct Outcome(Ok, Option, #[validate(required)] std::option::Option<u8>);

    assert_eq!(paths(&Outcome(Ok, Option(Result(0)), None)), ["[1]", "[2]"]);
}

#[test]
fn nan_is_in_no_range() {
    check!(f64, [range(min = 0, max = 1)], fails: [f64::NAN => "Value between 0 and 1"]);
}

#[test]
fn email_is_strict_about_the_domain() {
    check!(&'static str, [email(message = "No")], passes: ["a@b-c.org"], fails: ["a@b_c.org" => "No", "a@junk text[127.0.0.1]" => "No"]);
}

#[test]
fn errors_in_a_hash_map_have_their_keys_and_one_order() {
    for _ in 0..20 {
        let map: HashMap<_, _> = ('a'..='e').map(|key| (key, Child { count: u8::from(key == 'c') })).collect();
        assert_eq!(paths(&map), [r#"["a"].count"#, r#"["b"].count"#, r#"["d"].count"#, r#"["e"].count"#]);
    }
}
