//! Files as people save them, and the limits on them from both sides.

use std::fmt::Write;
use std::{env, fs, process};

use proc_macro2::TokenStream;
use quote::quote;

use super::super::inputs;
use super::{errors, expand};

const SCHEMA: &str = "# café\n\"\"\"\n  Crème\n  brûlée\n\"\"\"\ninput Dish {\n  a: String = \"\"\"x\ny\"\"\"\n}\n";
const TOML: &str = "# café\n[fraiseql.validation]\na = {\n  contains = \"\"\"x\ny\"\"\",\n  message = 'é',\n}\n";
const JSON: &str = "{\n\"a\": [{\"type\": \"contains\", \"value\": \"x\\ny\", \"message\": \"é\"}]\n}\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_way_to_save_a_file_gives_the_same_code() {
    let ways: [fn(&str) -> Vec<u8>; 6] = [
        |text| format!("\u{feff}{text}").into(),
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| text.trim_end().into(),
        |text| utf16(&format!("\u{feff}{}", text.replace('\n', "\r\n")), u16::to_le_bytes),
        |text| utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
    ];
    let clean = expand(SCHEMA.as_bytes(), TOML.as_bytes(), &TokenStream::new());
    assert!(clean.0.contains("Crème\\nbrûlée") && clean.1.is_empty(), "{clean:?}");
    for (save, rules) in ways.iter().flat_map(|save| [(save, TOML), (save, JSON)]) {
        assert_eq!(expand(&save(SCHEMA), &save(rules), &TokenStream::new()), clean);
    }
}

#[test]
fn another_encoding_is_named() {
    let error = |schema: &[u8]| expand(schema, b"", &TokenStream::new()).1.concat();
    assert_eq!(
        error(b"\r\n# caf\xe9\r\ninput A"),
        "this file is not UTF-8, but perhaps in a code page such as Windows-1252; save it as UTF-8\ns:2:6\n  | # caf\u{fffd}\n  |      ^"
    );
    assert_eq!(error(&utf16(SCHEMA, u16::to_le_bytes)), "`s` is UTF-16 without a byte-order mark; save it as UTF-8");
    assert_eq!(error(b"\xff\xfe\0\0#\0\0\0"), "`s` is UTF-32; save it as UTF-8");
    assert_eq!(error(b"\xff\xfe#\0#"), "`s` is broken UTF-16; save it as UTF-8");
}

#[test]
fn a_file_may_have_32_mebibytes() {
    let path = env::temp_dir().join(format!("fraise-{}.graphql", process::id()));
    let name = path.to_str().unwrap();
    // The first character is a mistake, which shows that the file was read and keeps the test short.
    let outcome = |size: usize| {
        fs::write(&path, format!("?\n{}", " ".repeat(size - 2))).unwrap();
        inputs(quote!(fraise; schema = #name)).to_string()
    };
    let (within, past) = (outcome(32 << 20), outcome((32 << 20) + 1));
    fs::remove_file(&path).unwrap();
    assert!(within.contains("Unexpected character"), "{within}");
    assert!(past.contains("a file may have at most 32 MiB"), "{past}");
    assert!(inputs(quote!(fraise; schema = #name)).to_string().contains("there is no such file"));
    assert!(inputs(quote!(fraise; schema = "src")).to_string().contains("it is not a file"));
}

fn nest(open: &str, inside: &str, close: &str, depth: usize) -> String {
    format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
}

/// `errors` has none at `limit`, and past it says `problem`, however far past.
#[track_caller]
fn assert_limit(limit: usize, problem: &str, errors: impl Fn(usize) -> String) {
    assert_eq!(errors(limit), "");
    assert!(errors(limit + 1).contains(problem), "{}", errors(limit + 1));
    assert!(errors(100_000).contains("at most") || errors(100_000).contains("deep"), "{}", errors(100_000));
}

#[test]
fn nesting_has_a_limit() {
    // The type's braces, or the table of keys, are the first level.
    assert_limit(63, "at most 64 deep", |depth| {
        errors(&format!("input A {{ a: {} = 1 }}", nest("[", "Int", "]", depth)), "")
    });
    assert_limit(63, "at most 64 deep", |depth| {
        errors(&format!("input A {{ a: A = {} }}", nest("{a:", "null", "}", depth)), "")
    });
    let with_rules = |rules: String| errors("input A { x: Int, y: Int }", &rules);
    assert_limit(63, "at most 64 deep", |depth| with_rules(format!("x = {}", nest("[", "'required'", "]", depth))));
    assert_limit(63, "at most 64 deep", |depth| {
        with_rules(format!("{{\"x\": {}}}", nest("[", "\"required\"", "]", depth)))
    });
    assert_limit(31, "only 32 deep", |depth| with_rules(format!("x{} = 'required'", ".all".repeat(depth))));
    let condition =
        |text: String| with_rules(format!("x.conditional = {{ condition = '{text}', then_rules = 'required' }}"));
    assert_limit(31, "only 32 deep", |depth| condition(nest("(", "y > 1", ")", depth)));
    assert_limit(31, "only 32 deep", |depth| condition(nest("!", "y.is_some()", "", depth)));
}

#[test]
fn a_name_may_have_1000_characters() {
    assert_limit(1000, "at most 1000 characters", |length| {
        errors(&format!("input {} {{ a: Int }}", "A".repeat(length)), "")
    });
}

#[test]
fn a_long_chain_of_types_needs_no_deep_stack() {
    let mut schema = String::from("input T3000 { next: T0! }");
    (0..3000).for_each(|index| write!(schema, " input T{index} {{ next: T{}! }}", index + 1).unwrap());
    let errors =
        std::thread::Builder::new().stack_size(256 << 10).spawn(move || errors(&schema, "")).unwrap().join().unwrap();
    assert!(errors.starts_with("s:1:15 `T3000` has no finite value") && errors.lines().count() == 1, "{errors}");
}

#[test]
fn only_the_first_hundred_mistakes_are_shown() {
    let mut schema = String::from("input A {");
    (0..300).for_each(|index| write!(schema, " a{index}: Missing{index}").unwrap());
    assert_eq!(errors(&(schema + "}"), "").lines().count(), 101);
}
