//! Any text as a schema, a rule file or a condition gives valid Rust or an error with its place.
//!
//! `FRAISE_CASES` and `FRAISE_SEED` make a longer campaign of each test.

use std::panic;

use fastrand::Rng;
use quote::quote;

use super::expand;

macro_rules! sample {
    ($path:literal) => {
        include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/../", $path))
    };
}

const SCHEMAS: [&str; 5] = [
    sample!("scripts/graphql-js/schema.graphql"),
    sample!("tests/graphql/files/coercion.graphql"),
    sample!("tests/graphql/files/constraint.graphql"),
    sample!("tests/graphql/files/global_ids.graphql"),
    sample!("tests/graphql/files/types.graphql"),
];
const SHOP: &str = sample!("tests/graphql/files/shop.graphql");
const CONDITIONS: [&str; 3] = [
    "channel == EMAIL || channel != Channel::Sms && retries >= -1.5e3",
    r#"!(type == "a\n\u{e9}" && self.code != 'b') || email.is_none()"#,
    "weight < retries && (labels.is_some() || !!(serial == 1))",
];

const ODD_WORDS: [&str; 24] = [
    "",
    "é",
    "\0",
    "\r",
    "\\",
    "\"",
    "\"\"\"",
    "'",
    "#",
    "\\u{110000}",
    "\\ud800",
    "\u{202e}",
    "_",
    "Self",
    "null",
    "-0",
    "1e9999",
    "1e-9999",
    "340282366920938463463374607431768211456",
    "0x",
    "[]",
    "{}",
    "$a",
    "extend",
];

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

/// Swaps words for words of their own sort most of the time, so that many results get past the parser.
fn mutate(text: &str, random: &mut Rng) -> Vec<u8> {
    let original: Vec<&[u8]> = text.as_bytes().chunk_by(|&a, &b| is_word(a) && is_word(b)).collect();
    let words: Vec<usize> = (0..original.len()).filter(|&at| is_word(original[at][0])).collect();
    let mut pieces: Vec<Vec<u8>> = original.iter().map(|piece| piece.to_vec()).collect();
    for _ in 0..random.usize(1..4) {
        let (at, from) = (random.usize(..pieces.len()), random.usize(..pieces.len()));
        let (word, other) = (words[random.usize(..words.len())], words[random.usize(..words.len())]);
        let run = |start: usize, length: usize| start..original.len().min(start + length);
        match random.u8(..10) {
            0 => pieces[at] = vec![random.u8(..)],
            1 => pieces[run(at, random.usize(1..12))].fill(Vec::new()),
            2 => pieces[at].extend(original[run(from, random.usize(1..30))].concat()),
            3 => pieces[at] = original[run(at, random.usize(1..4))].concat().repeat(random.usize(2..100)),
            4 | 5 => pieces[word] = ODD_WORDS[random.usize(..ODD_WORDS.len())].into(),
            _ => pieces[word] = original[other].into(),
        }
    }
    pieces.concat()
}

/// Expands what `case` makes, and checks that some cases compiled and some did not.
fn campaign(case: impl Fn(&mut Rng) -> (Vec<u8>, Vec<u8>)) {
    let (mut random, cases) = crate::expand::tests::campaign(150);
    let mut compiled = 0;
    for _ in 0..cases {
        let (schema, rules) = case(&mut random);
        let outcome = panic::catch_unwind(|| {
            let settings = if rules.is_empty() { quote!() } else { quote!(scalars(Day = String, Big = u64)) };
            let (code, errors) = expand(&schema, &rules, &settings);
            syn::parse_file(&code).unwrap();
            assert!(!code.is_empty() || !errors.is_empty());
            let has_place = |error: &String| {
                error.contains("\n  | ") || error.ends_with("UTF-8") || error.contains("more mistakes")
            };
            assert!(errors.iter().all(has_place), "{errors:?}");
            errors.is_empty()
        });
        let [schema, rules] = [&schema, &rules].map(|bytes| String::from_utf8_lossy(bytes));
        compiled += u64::from(outcome.unwrap_or_else(|_| panic!("schema:\n{schema}\nrules:\n{rules}")));
    }
    assert!(0 < compiled && compiled < cases, "{compiled} of {cases} compiled");
}

#[test]
fn schemas() {
    campaign(|random| (mutate(SCHEMAS[random.usize(..SCHEMAS.len())], random), Vec::new()));
}

#[test]
fn toml_files() {
    campaign(|random| (SHOP.into(), mutate(sample!("tests/graphql/files/shop.toml"), random)));
}

#[test]
fn json_files() {
    campaign(|random| (SHOP.into(), mutate(sample!("tests/graphql/files/shop.json"), random)));
}

#[test]
fn conditions() {
    let schema = format!("scalar Day scalar Big {}", &SHOP[SHOP.find("enum Channel").unwrap()..]);
    campaign(|random| {
        let condition = mutate(CONDITIONS[random.usize(..CONDITIONS.len())], random);
        let value = serde_json::json!({"condition": String::from_utf8_lossy(&condition), "then_rules": "required"});
        (schema.clone().into(), serde_json::json!({"note": {"conditional": value}}).to_string().into())
    });
}
