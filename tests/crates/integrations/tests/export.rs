//! Exported rules read back through a rule file, and give the same errors.

use fraise::{Describe, Validate, ValidationError};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::common::{Inputs, seeded};

const LAST: i32 = 30;
const VIP: &str = "Zoë \"Z\"";

#[derive(Deserialize, Validate, Describe)]
#[serde(rename_all = "camelCase")]
#[validate(
    one_of(email, card, message = "Pay somehow", code = "pay"),
    any_of(guest_name, email),
    at_most_one(card, price)
)]
#[validate(conditional_required(if_field_present = last_night, then_required(first_night)))]
#[validate(required_if_absent(absent_field = guest_name, then_required(tags)))]
struct Booking {
    #[validate(length(bytes, min = 2, max = 8), pattern(r"^\p{Lu}", message = "Capitalise"), not(suffix = "x"))]
    guest_name: Option<String>,
    #[validate(any(email, all(prefix = "+", phone)), does_not_contain(pattern = "spam"))]
    email: Option<String>,
    #[validate(checksum = "luhn", length(equal = 2, code = "short"))]
    card: Option<String>,
    #[validate(enum_values(1, 2, 30))]
    first_night: Option<i32>,
    #[validate(cross_field(gt = first_night), range(max = LAST))]
    last_night: Option<i32>,
    #[validate(range(exclusive_min = 0.1), multiple_of = 0.05)]
    #[validate(conditional(when((is_premium || guest_name == VIP) && !(first_night > 1) && card.is_none()), then(required)))]
    price: Option<f64>,
    is_premium: Option<bool>,
    #[validate(unique, each(required, enum_values("a", "b")))]
    tags: Option<Vec<Option<String>>>,
}

mod read_back {
    fraise::graphql_inputs! {
        schema = "tests/export/schema.graphql",
        rules = "tests/export/rules.json",
    }
}

#[test]
fn the_rule_file_is_what_describe_writes() {
    let stored: Value = serde_json::from_str(include_str!("export/rules.json")).unwrap();
    assert_eq!(Booking::rules(), stored, "{:#}", Booking::rules());
}

#[test]
fn rules_that_were_read_back_give_the_same_errors() {
    let inputs = Inputs(json!({
        "guestName": ["Zoë \"Z\"", "Al", "al", "Max", "Émilienne"],
        "email": ["a@b.org", "spam@b.org", "+14155550123", "a"],
        "card": ["18", "19", "018"],
        "firstNight": [1, 2, 3],
        "lastNight": [2, 31],
        "price": [0.1, 0.15, 0.16],
        "isPremium": [true, false],
        "tags": [[], ["a", "b"], ["a", "a"], ["c"], [null]],
    }));
    let (mut random, cases) = seeded(5000);
    let mut valid = 0;
    for _ in 0..cases {
        let input = inputs.draw(&mut random);
        let original = Booking::deserialize(&input).unwrap().validate();
        assert_eq!(read_back::Booking::deserialize(&input).unwrap().validate(), original, "{input}");
        valid += u64::from(original.is_ok());
    }
    assert!(valid > cases / 500, "{valid}");
}

#[test]
fn code_and_every_shape_are_exported() {
    fn check<T>(_: &T) -> Result<(), ValidationError> {
        Err(ValidationError::new("never"))
    }
    #[derive(Validate, Describe)]
    #[validate(custom(function = check))]
    enum Job {
        Wait(#[validate(range(max = std::time::Duration::MAX))] std::time::Duration),
        Count(u8, #[validate(range(max = 340_282_366_920_938_463_463_374_607_431_768_211_454))] u128),
    }

    let expected = json!({
        "Job": [{"type": "custom", "value": {"function": "check"}}],
        "Job.Wait": [{"type": "range", "value": {"max": {"expression": "std::time::Duration::MAX"}}}],
        "Job.Count.1": [{"type": "range", "value": {"max": (u128::MAX - 1).to_string()}}],
    });
    assert_eq!(Job::rules(), expected);
    assert!(!Job::Count(0, 0).is_valid() && !Job::Wait(std::time::Duration::ZERO).is_valid());
}
