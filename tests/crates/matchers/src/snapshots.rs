//! What generated code looks like. `SNAPSHOTS=overwrite` writes `snapshots.txt` anew.

use std::{env, fs};

use fraise_engine::pattern::Pattern;
use regex::Regex;

use crate::generated_code;

const SOURCES: &[&str] = &[
    "^(draft|published)$",
    "needle",
    r"^\d{5}(-\d{4})?$",
    "^[a-z][a-z0-9_]{2,29}$",
    r"^[A-Z]{2,4}-\d{4,8}$",
    r"\.(png|gif)$",
    "^[a-z]+(-[a-z]+)*$",
    r"^(?=.*[A-Z])(?=.*\d).{8,}$",
    r"\w+@example\.com\b",
    r"\bfoo\b|\bbar\b",
];

fn snapshot(source: &str) -> String {
    let function =
        format!("fn is_match(text: &str) -> bool {{ {} }}", generated_code(&Pattern::compile(source).unwrap()));
    let function = Regex::new(r#"b"(\\.|[^"\\]){60,}""#).unwrap().replace_all(&function, "TABLE");
    format!("// {source}\n{}", prettyplease::unparse(&syn::parse_file(&function).unwrap()))
}

#[test]
fn generated_code_is_as_recorded() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/src/snapshots.txt");
    let actual = SOURCES.iter().map(|source| snapshot(source)).collect::<Vec<_>>().join("\n");
    if env::var("SNAPSHOTS").is_ok_and(|mode| mode == "overwrite") {
        fs::write(path, &actual).unwrap();
    }
    assert_eq!(actual, fs::read_to_string(path).unwrap().replace("\r\n", "\n"));
}

#[test]
fn a_counted_unicode_class_adds_kilobytes() {
    let code = generated_code(&Pattern::compile(r"^\p{L}{1,50}$").unwrap());
    // A byte of a table takes up to four characters of source.
    assert!(code.len() < 64_000, "{} bytes of source", code.len());
}
