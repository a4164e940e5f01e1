//! Requests that are large, deep or mangled.

use std::collections::BTreeMap;

use fraise::{Validate, from_json};
use serde::Deserialize;

use crate::seeded::{Shop, sample};
use crate::{Item, common};

#[derive(Debug, Deserialize, Validate)]
struct Tree {
    #[serde(default)]
    below: BTreeMap<String, Tree>,
    #[serde(default)]
    #[validate(each(range(min = 1)))]
    numbers: Vec<u8>,
}

#[test]
fn an_answer_stays_under_a_mebibyte() {
    for (letter, number) in [("k", "0"), ("k", "null"), ("\\u0001", "0"), ("é", "0")] {
        let last = format!(r#"{{"numbers": [{}]}}"#, [number; 1000].join(","));
        let body = (0..60).fold(last, |inner, _| format!(r#"{{"below": {{"{}": {inner}}}}}"#, letter.repeat(1000)));
        let errors = from_json::<Tree>(body.as_bytes()).unwrap_err();
        assert!(errors.is_truncated() && !errors.is_empty());
        assert!(serde_json::to_vec(&errors).unwrap().len() < 1 << 20);

        if let Ok(tree) = serde_json::from_str::<Tree>(&body) {
            let answer = serde_json::to_string(&tree.validate().unwrap_err()).unwrap();
            assert!(answer.len() < 1 << 20 && answer.ends_with(r#""truncated":true}"#));
        }
    }
}

#[test]
fn a_thousand_usual_errors_fit() {
    let errors = from_json::<Vec<Item>>(format!("[{}]", [r#"{"sku": 1}"#; 500].join(",")).as_bytes()).unwrap_err();
    assert_eq!((errors.len(), errors.is_truncated()), (1000, false));
    let errors = from_json::<Vec<Item>>(format!("[{}]", ["{}"; 501].join(",")).as_bytes()).unwrap_err();
    assert_eq!((errors.len(), errors.is_truncated()), (1000, true));
}

#[test]
fn each_level_of_a_deep_request_gets_its_error() {
    #[derive(Debug, Deserialize, Validate)]
    #[serde(tag = "op")]
    enum Filter {
        Not { weight: u8, inner: Option<Box<Filter>> },
    }
    let body = |depth| (0..depth).fold("null".to_owned(), |inner, _| format!(r#"{{"op": "Not", "inner": {inner}}}"#));
    let errors = from_json::<Filter>(body(100).as_bytes()).unwrap_err();
    assert_eq!((errors.len(), errors.is_truncated()), (100, false));

    // serde stops at the first value, and never learns how deep the rest is.
    let below = r#"{"below": {"k": "#.repeat(5000) + "{}" + &"}}".repeat(5000);
    let errors = from_json::<Tree>(format!(r#"{{"numbers": 1, "below": {{"k": {below}}}}}"#).as_bytes()).unwrap_err();
    assert!(errors.iter().any(|error| error.path().to_string() == "numbers") || errors.is_truncated());
}

#[test]
fn mangled_bodies_get_the_verdict_of_serde() {
    let (mut random, cases) = common::seeded(3000);
    for _ in 0..cases {
        let mut bytes = sample(&mut random).to_string().into_bytes();
        for _ in 0..random.usize(1..4) {
            let (at, from) = (random.usize(..bytes.len()), random.usize(..bytes.len()));
            match random.u8(..4) {
                0 => bytes[at] = random.choice(*b"\"\\{}[]:,0-e.n \xff").unwrap(),
                1 => bytes[at] = random.u8(b'a'..=b'z'),
                2 => drop(bytes.remove(at)),
                _ => drop(
                    bytes.splice(at..at, bytes[from..].iter().copied().take(random.usize(..30)).collect::<Vec<_>>()),
                ),
            }
        }
        let is_valid = serde_json::from_slice::<Shop>(&bytes).is_ok_and(|shop| shop.is_valid());
        let errors = from_json::<Shop>(&bytes).err();
        assert_eq!(errors.is_none(), is_valid, "{}", bytes.escape_ascii());
        assert!(errors.is_none_or(|errors| !errors.is_empty()));
    }
}
