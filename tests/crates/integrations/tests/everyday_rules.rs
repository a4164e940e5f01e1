//! The rules about null, `equals`, `unique(by)` and the formats with options, in every export and every language.

use async_graphql::MaybeUndefined;
use fraise::{Describe, Maybe, Validate};
use schemars::{JsonSchema, schema_for};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::common::{self, Inputs, seeded};

#[derive(Deserialize, Serialize, JsonSchema, Validate, Describe)]
#[schemars(transform = fraise::schemars::rules::<Self>)]
#[serde(rename_all = "camelCase")]
struct Listing {
    #[validate(not_null, not_blank)]
    title: Maybe<String>,
    #[validate(present, not(equals = 0))]
    price: Maybe<i32>,
    #[validate(equals = true)]
    is_agreed: Option<bool>,
    #[validate(any(equals = "none", hostname, date_time(local)))]
    source: Option<String>,
    #[validate(any(time, base64))]
    token: Option<String>,
    #[validate(all(email(strict, dotless, international)))]
    contact: Option<String>,
    #[validate(all(url(schemes("HTTP", "https"))))]
    site: Option<String>,
    #[validate(unique(by = unit_price))]
    offers: Option<Vec<Option<Offer>>>,
}

#[derive(Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Offer {
    unit_price: f64,
    note: Option<String>,
}

mod read_back {
    fraise::graphql_inputs! {
        schema = "tests/export/listing.graphql",
        rules = "tests/export/listing.json",
    }
}

mod from_toml {
    fraise::graphql_inputs! {
        schema = "tests/export/listing.graphql",
        rules = "tests/export/listing.toml",
    }
}

fn listings() -> impl Iterator<Item = Value> {
    let inputs = Inputs(json!({
        "title": ["a", "\u{FEFF}", " \u{85}"],
        "price": [0, 1, 2],
        "isAgreed": [true, true, false],
        "source": ["none", "ab--c.de", "12030-01-31 09:30", "10.0.0.1"],
        "token": ["09:30", "Zg==", "Zg="],
        "contact": ["a@b", "é😀@é.fr", "a.@b.c"],
        "site": ["http://a.b", " HT\tTPS:é", "ftp://a.b"],
        "offers": [[null, null], [{"unitPrice": 1}, {"unitPrice": 2}], [{"unitPrice": 1}, {"unitPrice": 1, "note": "a"}]],
    }));
    let (mut random, cases) = seeded(3000);
    (0..cases).map(move |_| inputs.draw(&mut random))
}

#[test]
fn rule_files_give_the_same_errors() {
    let stored: Value = serde_json::from_str(include_str!("export/listing.json")).unwrap();
    assert_eq!(Listing::rules(), stored, "{:#}", Listing::rules());
    for input in listings() {
        // A derive cannot see the name that serde reads in another type.
        let original = json!(Listing::deserialize(&input).unwrap().validate().err()).to_string();
        let original = original.replace("unit_price", "unitPrice");
        assert_eq!(json!(read_back::Listing::deserialize(&input).unwrap().validate().err()).to_string(), original);
        assert_eq!(json!(from_toml::Listing::deserialize(&input).unwrap().validate().err()).to_string(), original);
    }
}

#[test]
fn the_schema_refuses_only_what_is_invalid_and_all_that_it_can_express() {
    let schema = schema_for!(Listing).to_value();
    let validator = jsonschema::options().should_validate_formats(true).build(&schema).unwrap();
    let mut valid = 0;
    for input in listings() {
        let codes = common::codes(&Listing::deserialize(&input).unwrap());
        assert_eq!(validator.is_valid(&input), codes.iter().all(|code| code == "unique"), "{input}\n{schema:#}");
        valid += u32::from(codes.is_empty());
    }
    assert!(valid > 0);
    assert_eq!(schema["properties"]["offers"]["description"], r#"Must pass `unique(by = "unit_price")`."#);
}

#[test]
fn the_schema_tells_null_from_left_out_under_other_rules() {
    #[derive(Deserialize, Serialize, JsonSchema, Validate, Describe)]
    #[schemars(transform = fraise::schemars::rules::<Self>)]
    struct Update {
        #[serde(default)]
        is_locked: bool,
        #[serde(default)]
        #[validate(conditional(when(is_locked), then(not(present))))]
        name: Maybe<u8>,
        #[serde(default, skip_serializing_if = "Maybe::is_absent")]
        #[validate(conditional(when(name.is_some()), then(present)), any(not_null, not(all(present, required))))]
        note: Maybe<u8>,
        #[validate(not(all(not_null, range(max = 1))))]
        count: Maybe<u8>,
        #[serde(default)]
        #[validate(each(not_null))]
        list: Vec<Maybe<u8>>,
    }

    let schema = schema_for!(Update).to_value();
    let validator = jsonschema::validator_for(&schema).unwrap();
    let inputs =
        Inputs(json!({"is_locked": [true, false], "name": [1], "note": [1], "count": [1, 2], "list": [[1], [null]]}));
    let (mut random, cases) = seeded(3000);
    let mut verdicts = [0; 2];
    for input in (0..cases).map(|_| inputs.draw(&mut random)) {
        let is_valid = Update::deserialize(&input).is_ok_and(|update| update.is_valid());
        assert_eq!(validator.is_valid(&input), is_valid, "{input}\n{schema:#}");
        verdicts[usize::from(is_valid)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 0), "{verdicts:?}");
}

#[test]
fn a_condition_that_the_schema_cannot_test_refuses_nothing() {
    #[derive(Deserialize, JsonSchema, Validate, Describe)]
    #[schemars(transform = fraise::schemars::rules::<Self>)]
    struct Update {
        low: u8,
        high: u8,
        #[validate(not(conditional(when(low < high), then(not_null, range(max = 1)))))]
        count: Maybe<u8>,
    }

    let input = json!({"low": 0, "high": 1, "count": null});
    assert!(Update::deserialize(&input).unwrap().is_valid());
    assert!(jsonschema::is_valid(&schema_for!(Update).to_value(), &input));
}

#[test]
fn maybe_undefined_has_three_states() {
    use MaybeUndefined::{Null, Undefined, Value};

    check!(MaybeUndefined<u8>, [not_null], passes: [Undefined, Value(0)], fails: [Null => "Must not be null"]);
    check!(Box<MaybeUndefined<u8>>, [present],
        passes: [Box::new(Null), Box::new(Value(0))],
        fails: [Box::new(Undefined) => "Must be sent, even if null"]);
}

#[test]
fn each_error_has_a_sentence_of_its_own_in_every_language() {
    #[derive(Validate)]
    struct Wrong(
        #[validate(not_null)] Maybe<u8>,
        #[validate(present)] Maybe<u8>,
        #[validate(equals = true)] bool,
        #[validate(equals = false)] bool,
        #[validate(equals = 2.5)] f64,
        #[validate(not(equals = "a"))] &'static str,
        #[validate(unique)] [(u8, u8); 2],
        #[validate(unique(by = 1))] [(u8, u8); 2],
        #[validate(not_blank)] &'static str,
        #[validate(time)] &'static str,
        #[validate(hostname)] &'static str,
        #[validate(base64)] &'static str,
        #[validate(date_time)] &'static str,
        #[validate(date_time(local))] &'static str,
        #[validate(email(strict))] &'static str,
        #[validate(url)] &'static str,
        #[validate(url(schemes("http", "https")))] &'static str,
    );

    let twice = [(0, 0); 2];
    let wrong =
        Wrong(Maybe::Null, Maybe::Absent, false, true, 0.0, "a", twice, twice, "", "", "", "=", "", "", "", "", "");
    let errors = wrong.validate().unwrap_err();
    let sentences = |tag| errors.in_language(tag).iter().map(|error| error.message().to_string()).collect::<Vec<_>>();
    assert_eq!(
        sentences("en"),
        [
            "This field cannot be cleared.",
            "This field must be included, even if it is empty.",
            "This option must be selected.",
            "This option must not be selected.",
            "This value must be 2.5.",
            "This value must not be “a”.",
            "This list must not contain duplicates.",
            "No two items in this list may have the same “1”.",
            "This field must not be blank.",
            "Enter a valid time, such as 09:30.",
            "Enter a valid host name.",
            "This value must be encoded in Base64.",
            "Enter a valid date and time with a time zone, such as 2030-01-31T09:30:00Z.",
            "Enter a valid date and time without a time zone, such as 2030-01-31T09:30.",
            "Enter a valid email address.",
            "Enter a valid URL.",
            "Enter a valid URL with one of these schemes: http, https.",
        ]
    );
    // A key that a language lacked would fall back to a more general sentence, and so repeat one.
    let mut seen = std::collections::HashSet::new();
    for tag in ["en", "de", "es", "fr", "it", "ja", "pt", "zh"] {
        let general = fraise::ValidationErrors::from(fraise::ValidationError::new("other")).in_language(tag);
        for sentence in sentences(tag).into_iter().chain([general.to_string()]) {
            assert!(seen.insert(sentence.clone()), "{tag}: {sentence}");
        }
    }
}
