//! What an error holds, and how many are kept.

use std::collections::HashMap;

use fraise::{Valid, Validate, ValidationErrors};
use serde::{Deserialize, Serialize};
use serde_json::json;

#[derive(Debug, Serialize, Deserialize, Validate)]
#[validate(any_of(tag))]
struct Account {
    #[validate(length(min = 8))]
    password: String,
    #[validate(range(exclusive_min = 0.5, max = 18_446_744_073_709_551_615), enum_values(1, 2))]
    level: u64,
    tag: Option<String>,
}

fn bad() -> Account {
    Account { password: "abc".into(), level: 0, tag: None }
}

#[test]
fn the_json_response() {
    let expected = json!({"errors": [
        {"message": "Length at least 8", "path": "password", "code": "length", "params": {"min": 8}},
        {
            "message": "Value greater than 0.5 and at most 18446744073709551615",
            "path": "level",
            "code": "range",
            "params": {"exclusive_min": 0.5, "max": u64::MAX},
        },
        {"message": "Must be one of: 1, 2", "path": "level", "code": "enum", "params": {"values": [1, 2]}},
        {"message": "At least one of [tag] must be provided", "path": "", "code": "any_of", "params": {"fields": ["tag"]}},
    ]});
    assert_eq!(serde_json::to_value(bad().validate().unwrap_err()).unwrap(), expected);
}

#[test]
fn errors_display_one_to_a_line_and_cross_threads() {
    let error: Box<dyn std::error::Error + Send + Sync> = Account { level: 1, ..bad() }.validate().unwrap_err().into();
    assert_eq!(error.to_string(), "password: Length at least 8\nAt least one of [tag] must be provided");
    let under = error.downcast::<ValidationErrors>().unwrap().under("input");
    assert_eq!(under.to_string(), "input.password: Length at least 8\ninput: At least one of [tag] must be provided");
}

#[test]
fn deserialising_a_valid_validates() {
    let good = r#"{"password":"12345678","level":1,"tag":""}"#;
    let valid: Valid<Account> = serde_json::from_str(good).unwrap();
    assert_eq!(serde_json::to_string(&valid).unwrap(), good);
    assert_eq!(valid.into_inner().level, 1);
    let error = serde_json::from_str::<Valid<Account>>(&good.replace("12345678", "abc")).unwrap_err();
    assert_eq!(error.to_string(), "password: Length at least 8");
}

#[derive(Validate)]
struct Many {
    #[validate(each(range(min = 1)))]
    list: Vec<u8>,
    #[validate(each(each(range(min = 1))))]
    map: HashMap<String, Vec<u8>>,
}

#[test]
fn a_thousand_errors_are_kept() {
    let outcome = |in_list, in_map| {
        let map = (0..in_map).map(|key| (format!("{key:07}"), vec![0])).collect();
        let errors = Many { list: vec![0; in_list], map }.validate().unwrap_err();
        assert_eq!(
            serde_json::to_value(&errors).unwrap()["truncated"].as_bool(),
            errors.is_truncated().then_some(true)
        );
        (errors.len(), errors.is_truncated(), errors.iter().last().unwrap().path().to_string())
    };
    assert_eq!(outcome(1000, 0), (1000, false, "list[999]".into()));
    assert_eq!(outcome(1001, 0), (1000, true, "list[999]".into()));
    assert_eq!(outcome(1000, 1), (1000, true, "list[999]".into()));
    assert_eq!(outcome(400, 600), (1000, false, r#"map["0000599"][0]"#.into()));
    assert_eq!(outcome(400, 9000), (1000, true, r#"map["0000599"][0]"#.into()));
}

#[test]
fn hostile_input_does_not_multiply_memory() {
    let peak = |many: Many| {
        let respond = || assert!(serde_json::to_vec(&many.validate().unwrap_err()).unwrap().len() < 1_200_000);
        allocation_counter::measure(respond).bytes_max
    };
    assert!(peak(Many { list: vec![0; 1_000_000], map: HashMap::new() }) < 500_000);
    assert!(peak(Many { list: vec![], map: (0..100_000).map(|key| (key.to_string(), vec![0])).collect() }) < 2_000_000);
    assert!(peak(Many { list: vec![], map: [("k".repeat(1 << 20), vec![0; 1000])].into() }) < 6_000_000);
}

#[test]
fn messages_can_be_rewritten_from_code_and_parameters() {
    let errors = Account { level: 1, ..bad() }.validate().unwrap_err().map_messages(|error| match error.code() {
        "length" => Some(format!("Au moins {} caractères", error.param("min")?)),
        _ => None,
    });
    assert_eq!(errors.to_string(), "password: Au moins 8 caractères\nAt least one of [tag] must be provided");
}
