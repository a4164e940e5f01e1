//! The errors that the library makes, as sentences for an end user.
#![cfg(feature = "locales")]
#![allow(dead_code, reason = "the types are there to be refused")]

use std::collections::BTreeMap;
use std::net::IpAddr;
use std::num::NonZeroU8;

use fraise::{OneOf, Validate, ValidationError, ValidationErrors, from_json};
use serde::Deserialize;
use serde_json::json;

#[derive(Debug, Deserialize, Validate)]
#[validate(one_of(a, b, code = "pick"), any_of(a, b, message = "Say {fields}"))]
#[validate(required_if_absent(absent_field = a, then_required(b, c)))]
#[validate(conditional_required(if_field_present = d, then_required(c)))]
struct Groups {
    a: Option<u8>,
    b: Option<u8>,
    c: Option<u8>,
    d: Option<u8>,
}

#[test]
fn a_code_of_the_user_is_translated_and_a_message_is_not() {
    let errors = from_json::<Groups>(br#"{"d": 1}"#).unwrap_err();
    assert_eq!(
        errors.in_language("de").to_string(),
        "Füllen Sie genau eines dieser Felder aus: „a“, „b“.\n\
         Say {fields}\n\
         Da „a“ nicht ausgefüllt ist, sind diese Felder erforderlich: „b“, „c“.\n\
         Da „d“ ausgefüllt ist, ist auch dieses Feld erforderlich: „c“.",
    );
    let without_messages = |errors: ValidationErrors| errors.map_messages(|_| Some(String::new()));
    assert_eq!(without_messages(errors.in_language("ja")), without_messages(errors.clone()));
    assert_eq!(errors.in_language("de").in_language("fr"), errors.in_language("fr"));
    assert_eq!(errors.map_messages(|_| Some("No".into())).in_language("de").to_string(), "No\nNo\nNo\nNo");
}

#[test]
fn a_custom_error_without_a_message_gets_the_general_sentence() {
    let errors: ValidationErrors = (0..1001).map(|_| ValidationError::new("required")).collect();
    let errors = errors.in_language("es");
    assert!(errors.is_truncated() && errors.iter().all(|error| error.to_string() == "Este valor no es válido."));
}

#[derive(Debug, Default, Deserialize, Validate)]
#[serde(default, deny_unknown_fields)]
struct Kinds {
    small: u8,
    wide: i128,
    nonzero: Option<NonZeroU8>,
    float: f32,
    flag: bool,
    text: String,
    letter: char,
    unit: (),
    list: Vec<u8>,
    pair: (u8, u8),
    array: [u8; 2],
    point: Option<Point>,
    by_year: BTreeMap<u16, u8>,
    by_flag: BTreeMap<bool, u8>,
    address: Option<IpAddr>,
    state: Option<State>,
    inner: Option<Internal>,
    beside: Option<Adjacent>,
    either: Option<Untagged>,
    choice: Option<Choice>,
    groups: Option<Groups>,
}

#[derive(Debug, Deserialize)]
struct Point(u8, u8);

#[derive(Debug, Deserialize)]
enum State {
    Open,
    Moved(u8, u8),
    Closed { reason: String },
}

#[derive(Debug, Deserialize)]
#[serde(tag = "type")]
enum Internal {
    Open,
    Pair { pair: (u8, u8), state: State },
}

#[derive(Debug, Deserialize)]
#[serde(tag = "type", content = "data")]
enum Adjacent {
    Open,
}

#[derive(Debug, Deserialize)]
#[serde(untagged)]
enum Untagged {
    Flag(bool),
}

#[derive(Debug, OneOf)]
enum Choice {
    Open(u8),
}

fn in_english(json: &str) -> String {
    from_json::<Kinds>(json.as_bytes()).unwrap_err().in_language("en").to_string()
}

#[test]
fn parse_failures_say_what_was_expected() {
    let cases = [
        (r#"{"small": "x"}"#, "small: This value must be a whole number from 0 to 255."),
        (r#"{"flag": 1}"#, "flag: This value must be true or false."),
        (r#"{"pair": [1]}"#, "pair: This value must be a list with the right number of items."),
        (r#"{"address": 1}"#, "address: Enter a valid IP address."),
        (r#"{"state": "x"}"#, "state: This value must be one of the following: “Open”, “Moved”, “Closed”."),
        (r#"{"state": {"Closed": {}}}"#, "state.Closed.reason: This field is required."),
        (r#"{"either": 1}"#, "either: This value meets none of the allowed alternatives."),
        (r#"{"flag": true, "flag": true}"#, "flag: This field is given more than once."),
        (r#"{"other": 1}"#, "other: This field is not known."),
        ("{\n]", "The data is not valid JSON (line 2, column 1)."),
        ("{\0}\0", "The data must be encoded in UTF-8."),
    ];
    for (json, expected) in cases {
        assert_eq!(in_english(json), expected);
    }
}

#[test]
fn no_parse_failure_of_a_standard_type_leaves_english_in_another_language() {
    let fields = "small wide nonzero float flag text letter unit list pair array point by_year by_flag address state \
                  inner beside either choice groups";
    let values = json!([
        null, true, 0, -1, 300, 1.5, "", "xy", "Moved", "Closed", [], [1], [1, 2, 3], ["Open", 1], [[]], {}, {"x": 1},
        {"Open": 1}, {"Moved": 1}, {"Moved": [1]}, {"Closed": 1}, {"Closed": []}, {"type": 1}, {"type": {}},
        {"type": "Open", "data": 1}, {"type": "Pair", "pair": [1, 2, 3]}, {"type": "Pair", "state": 1},
        {"type": "Pair", "state": {}}, {"type": "Pair", "state": "Moved"}, {"type": "Pair", "state": "Closed"},
        {"type": "Pair", "state": {"Open": 1}}, {"type": "Pair", "state": {"Moved": 1}},
    ]);
    let mut refused = 0;
    for (field, value) in
        fields.split(' ').flat_map(|field| values.as_array().unwrap().iter().map(move |it| (field, it)))
    {
        let Err(errors) = from_json::<Kinds>(json!({field: value}).to_string().as_bytes()) else { continue };
        for error in errors.in_language("zh").iter().filter(|error| error.code().starts_with("invalid_")) {
            let message = error.message().to_string().replace("true", "").replace("false", "");
            assert!(!message.contains(|c: char| c.is_ascii_lowercase()), "{field}: {value}: {message}");
            refused += 1;
        }
    }
    assert!(refused > 400, "{refused}");
}

#[cfg(feature = "graphql")]
#[test]
fn global_ids_and_coercion_are_translated() {
    mod inputs {
        fraise::graphql_inputs!(schema = "examples/graphql/schema.graphql");
    }
    let in_italian = |json: &str| {
        let errors = from_json::<inputs::CreatePostInput>(json.as_bytes()).unwrap_err();
        errors.in_language("it").iter().find(|error| error.code() != "required").unwrap().to_string()
    };
    assert_eq!(in_italian(r#"{"authorId": "?"}"#), "authorId: Questo valore non è un ID valido.");
    assert_eq!(in_italian(r#"{"authorId": "QToxCg=="}"#), "authorId: Questo ID deve essere di questo tipo: Author.");
    assert_eq!(in_italian(r#"{"authorId": []}"#), "authorId: Questo valore deve essere un testo o un numero intero.");
    assert_eq!(in_italian(r#"{"tags": null}"#), "tags: Questo valore deve essere un elenco.");
    assert_eq!(in_italian("1"), "Questo valore deve essere un oggetto.");
}
