use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::cell::RefCell;

use super::language::LANGUAGES;
use super::{accept, sentence, word};
use crate::error::{Param, ValidationError};

/// The parameters that the sentence for a key shows. Those of a bound are in the key itself.
fn parameters(key: &str) -> BTreeSet<&str> {
    let names: &[&str] = match key.strip_prefix("not.").unwrap_or(key) {
        "form.quoted" => &["text"],
        "form.list" => &["first", "second"],
        "form.decimal" => &["whole", "fraction"],
        "unit.chars" | "unit.bytes" | "unit.utf16" => &["count"],
        "multiple_of" => &["factor"],
        "enum" => &["values"],
        "equals" | "expected" => &["expected"],
        "prefix" => &["prefix"],
        "suffix" => &["suffix"],
        "contains" | "contains.key.pattern" | "does_not_contain.key.pattern" => &["pattern"],
        "unique.by" => &["by"],
        "url.schemes" => &["schemes"],
        "id_of" => &["types"],
        "one_of" | "any_of" | "at_most_one" => &["fields"],
        "conditional_required" | "required_if_absent" => &["field", "missing"],
        "too_deep" => &["max"],
        "syntax" => &["line", "column"],
        rule if rule.starts_with("cross_field.") => &["field"],
        _ => &[],
    };
    let is_bound = |part: &&str| ["equal", "min", "max", "exclusive_min", "exclusive_max"].contains(part);
    names.iter().copied().chain(key.split('.').filter(is_bound)).collect()
}

#[test]
fn every_language_has_every_key_once() {
    let keys = |index: usize| LANGUAGES[index].entries().map(|(key, _)| key).collect::<Vec<_>>();
    assert_eq!(keys(0).iter().collect::<BTreeSet<_>>().len(), keys(0).len());
    for (index, language) in LANGUAGES.iter().enumerate() {
        assert_eq!(keys(index), keys(0), "{}", language.tag);
    }
}

#[test]
fn every_sentence_shows_its_own_parameters_and_no_others() {
    for language in &LANGUAGES {
        for (key, template) in language.entries() {
            let shown = RefCell::new(BTreeSet::new());
            sentence::replace(template, &|placeholder| {
                if !placeholder.contains('|') {
                    shown.borrow_mut().insert(String::from(placeholder.trim_start_matches(['\'', '#'])));
                }
                Some(String::new())
            });
            assert!(shown.borrow().iter().eq(parameters(key)), "{}: {key}", language.tag);

            let params: Vec<_> = parameters(key).into_iter().map(|name| (name, Param::from(2))).collect();
            let filled = sentence::fill(language, template, &params).expect(key);
            assert!(!filled.contains(['{', '}', '|']), "{}: {filled}", language.tag);
            let is_part = key.starts_with("form.") || key.starts_with("unit.");
            assert!(is_part || filled.ends_with(['.', '。']), "{}: {filled}", language.tag);
            assert!(is_part || language.tag == "en" || LANGUAGES[0].get(key) != Some(template), "{filled}");
        }
    }
}

#[test]
fn the_language_with_the_greatest_weight_is_chosen() {
    let cases = [
        ("de", "de"),
        ("PT-br", "pt"),
        ("zh-Hans-CN", "zh"),
        ("it_CH.UTF-8", "it"),
        ("fr-CH, fr;q=0.9, en;q=0.8, de;q=0.7, *;q=0.5", "fr"),
        ("da, en-gb;q=0.8, ja;q=0.9", "ja"),
        ("es;q=0.5,it;q=0.5", "es"),
        ("de ; Q = 0.1 , fr ; q=0.2", "fr"),
        ("de;q=0", "en"),
        ("de;q=0.5, *", "en"),
        ("en;q=0, *", "de"),
        ("de;q=2, es;q=NaN, it;q=, fr;q=0.001", "fr"),
        ("den, fra, x-de", "en"),
        ("", "en"),
        (";,=;é-", "en"),
    ];
    for (header, tag) in cases {
        assert_eq!(accept::preferred(header).tag, tag, "{header}");
    }
}

fn worded(tag: &str, key: &str, params: &[(&'static str, Param)]) -> String {
    let add = |error: ValidationError, (name, value): &(&'static str, Param)| error.with_param(*name, value.clone());
    word(accept::preferred(tag), key, &params.iter().fold(ValidationError::new(""), add))
}

#[test]
fn a_count_has_its_unit_and_its_plural() {
    let at_most = |tag, key, max: u8| worded(tag, key, &[("max", max.into())]);
    assert_eq!(at_most("en", "length", 0), "This field must have at most 0 characters.");
    assert_eq!(at_most("es", "length", 1), "Este campo debe tener como máximo 1 carácter.");
    assert_eq!(at_most("fr", "length.items", 0), "Cette liste doit contenir au plus 0 élément.");
    assert_eq!(at_most("de", "length.items", 2), "Diese Liste darf höchstens 2 Einträge enthalten.");
    let bytes = [("min", 1.into()), ("max", 4.into()), ("unit", "bytes".into())];
    assert_eq!(worded("ja", "length", &bytes), "1バイト以上4バイト以内で入力してください。");
    let same = [("min", 1.into()), ("max", 1.into())];
    assert_eq!(worded("en", "length.items", &same), "This list must have exactly 1 item.");
}

#[test]
fn parameters_choose_the_sentence() {
    let field = ("field", Param::from("start"));
    let cases: [(_, &[_], _); 12] = [
        ("url", &[], "Enter a valid URL."),
        ("url", &[("schemes", vec!["https"].into())], "Enter a valid URL with this scheme: https."),
        ("unique", &[("by", "sku".into())], "No two items in this list may have the same “sku”."),
        ("contains.key", &[], "A required entry is missing."),
        ("not.equals", &[("expected", false.into())], "This option must be selected."),
        ("equals", &[("expected", "{expected}".into())], "This value must be “{expected}”."),
        ("not.cross_field", &[field, ("operator", "eq".into())], "This value must differ from that of “start”."),
        ("not.range", &[("min", 1.into())], "This value is not allowed."),
        ("not.email", &[], "This value is not allowed."),
        ("range", &[("min", 1.into()), ("max", Param::Text("self.max"))], "This value is outside the allowed range."),
        ("enum", &[("values", Vec::<u8>::new().into())], "This value is not valid."),
        ("expected.integer.i8", &[], "This value must be a whole number from -128 to 127."),
    ];
    for (key, params, expected) in cases {
        assert_eq!(worded("en", key, params), expected);
    }
    assert_eq!(worded("de", "range", &[("exclusive_min", 0.5.into())]), "Dieser Wert muss größer als 0,5 sein.");
}
