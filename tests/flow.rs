//! What decides whether a rule runs, and what it may read: conditions on children, paths, the context, and stopping.

#[macro_use]
mod common;

use std::collections::HashMap;

use common::{NONE, errors, paths};
use fraise::{Validate, ValidationError};

#[derive(Validate)]
struct Address {
    #[validate(length(equal = 2))]
    country: &'static str,
    zip: Option<u32>,
}

fn never(_: &str) -> Result<(), ValidationError> {
    Err(ValidationError::new("never").with_message("Never"))
}

#[test]
fn children_may_be_checked_under_a_condition() {
    #[derive(Validate)]
    struct Order<T> {
        ship: bool,
        gift: bool,
        #[validate(conditional(when(ship), then(required, nested)), conditional(when(gift), then(nested)))]
        address: Option<T>,
    }
    let order = |ship, gift| Order { ship, gift, address: Some(Address { country: "", zip: None }) };
    assert_eq!(errors(&order(false, false)), NONE);
    for (ship, gift) in [(true, false), (false, true), (true, true)] {
        assert_eq!(paths(&order(ship, gift)), ["address.country"]);
    }
}

#[test]
fn conditions_and_comparisons_reach_into_children() {
    struct Period {
        start: u32,
    }
    struct Plan {
        period: Option<Box<Period>>,
    }
    #[derive(Validate)]
    enum Request {
        Book {
            address: Option<Address>,
            plan: Plan,
            #[validate(conditional(when(address.country == "US" && address.zip.is_none()), then(required)))]
            state: Option<String>,
            #[validate(cross_field(gt = plan.period.start), conditional(when(address.zip == plan.period.start), then(range(max = 9))))]
            end: u32,
        },
    }
    let book = |address, start: Option<u32>, end| Request::Book {
        address,
        plan: Plan { period: start.map(|start| Period { start }.into()) },
        state: None,
        end,
    };
    let address = |country, zip| Some(Address { country, zip });
    assert_eq!(errors(&book(None, None, 0)), NONE);
    assert_eq!(errors(&book(address("FR", None), Some(1), 10)), NONE);
    assert_eq!(
        errors(&book(address("US", None), Some(1), 1)),
        ["Book.state: Field is required", "Book.end: Must be gt plan.period.start"]
    );
    assert_eq!(errors(&book(address("US", Some(1)), Some(1), 10)), ["Book.end: Value at most 9"]);
}

#[test]
fn bounds_and_conditions_read_the_context() {
    struct Limits {
        longest: usize,
        least: Option<u8>,
        is_strict: bool,
    }
    #[derive(Validate)]
    #[validate(context = Limits)]
    struct Post {
        #[validate(each(length(max = context.longest)), conditional(when(context.is_strict), then(length(min = 2))))]
        tags: Vec<&'static str>,
        #[validate(range(min = context.least), conditional(when(context.least < age), then(multiple_of = 2)))]
        age: u8,
    }
    #[derive(Validate)]
    #[validate(context = Limits)]
    struct Shadowed {
        context: u8,
        #[validate(conditional(when(context > 1), then(length(max = context.longest))))]
        text: &'static str,
    }
    let verdict = |longest, least, is_strict| {
        let verdict = Post { tags: vec!["abc"], age: 5 }.validate_with(&Limits { longest, least, is_strict });
        verdict.err().map(|errors| errors.to_string()).unwrap_or_default()
    };
    assert_eq!(verdict(3, None, false), "");
    assert_eq!(verdict(2, Some(6), true), "tags[0]: Length at most 2\ntags: Length at least 2\nage: Value at least 6");
    assert_eq!(verdict(3, Some(4), false), "age: Must be a multiple of 2");
    let limits = Limits { longest: 0, least: None, is_strict: false };
    assert_eq!([1, 2].map(|context| Shadowed { context, text: "a" }.is_valid_with(&limits)), [true, false]);
}

#[test]
fn a_function_may_wait_for_the_earlier_rules_of_its_field() {
    #[derive(Validate)]
    struct Form {
        #[validate(ascii)]
        other: &'static str,
        #[validate(length(min = 1), custom(function = never, skip_on_field_errors), length(max = 1))]
        name: &'static str,
        #[validate(length(max = 2), each(ascii, custom(function = never, skip_on_field_errors)))]
        list: Vec<&'static str>,
    }
    assert_eq!(
        errors(&Form { other: "é", name: "ab", list: vec!["é", "a"] })[1..],
        ["name: Never", "name: Length at most 1", "list[0]: Must contain only ASCII characters", "list[1]: Never"]
    );
    assert_eq!(paths(&Form { other: "", name: "", list: vec!["a"; 3] }), ["name", "list"]);
}

#[test]
fn stop_at_first_leaves_one_error_for_each_field() {
    fn must_not_run(_: &str) -> Result<(), ValidationError> {
        panic!("an earlier rule has failed")
    }
    #[derive(Validate)]
    #[validate(stop_at_first, any_of(absent))]
    struct Form {
        #[validate(length(min = 2), custom(function = must_not_run))]
        name: &'static str,
        addresses: Vec<Address>,
        #[validate(each(length(min = 2), ascii))]
        labels: HashMap<u8, &'static str>,
        absent: Option<u8>,
    }
    let bad = || Address { country: "", zip: None };
    let form =
        Form { name: "", addresses: vec![bad(), bad()], labels: (1..9).map(|key| (key, "é")).collect(), absent: None };
    assert_eq!(paths(&form), ["name", "addresses[0].country", r#"labels["1"]"#, ""]);
    assert!(!form.validate().unwrap_err().is_truncated());
    check!(&'static str, [ascii, stop_at_first, length(min = 2)], passes: ["ab"], fails: ["é" => "Must contain only ASCII characters", "a" => "Length at least 2"]);
}
