//! Fills in a template. A parameter is never read as a template itself.

use alloc::string::{String, ToString};

use super::language::Language;
use crate::error::Param;

/// The sentence, unless the template names a parameter that is missing or an empty list.
pub(super) fn fill(language: &Language, template: &str, params: &[(&str, Param)]) -> Option<String> {
    let param = |name: &str| params.iter().find(|(other, _)| *other == name).map(|(_, value)| value);
    replace(template, &|placeholder| {
        if let Some(name) = placeholder.strip_prefix('\'') {
            show(language, param(name)?, true)
        } else if let Some(name) = placeholder.strip_prefix('#') {
            let unit = match param("unit").and_then(Param::as_str) {
                Some("bytes") => "unit.bytes",
                Some("utf16") => "unit.utf16",
                // A grapheme is what an end user calls a character.
                _ => "unit.chars",
            };
            fill(language, language.get(unit)?, &[("count", param(name)?.clone())])
        } else if let Some((name, forms)) = placeholder.split_once('|') {
            let (singular, plural) = forms.split_once('|')?;
            Some(if is_singular(language, param(name)?) { singular } else { plural }.into())
        } else {
            show(language, param(placeholder)?, false)
        }
    })
}

/// Puts what `value` gives in the place of each `{placeholder}`.
pub(super) fn replace(template: &str, value: &dyn Fn(&str) -> Option<String>) -> Option<String> {
    let mut text = String::new();
    let mut rest = template;
    while let Some((before, tail)) = rest.split_once('{') {
        let (placeholder, tail) = tail.split_once('}')?;
        text.push_str(before);
        text.push_str(&value(placeholder)?);
        rest = tail;
    }
    text.push_str(rest);
    Some(text)
}

fn is_singular(language: &Language, param: &Param) -> bool {
    let count = param.as_list().map_or_else(|| param.to_string(), |items| items.len().to_string());
    language.get("form.singular").is_some_and(|numbers| numbers.split(' ').any(|number| number == count))
}

fn show(language: &Language, param: &Param, is_quoted: bool) -> Option<String> {
    if let Some(items) = param.as_list() {
        let separator = language.get("form.list")?.strip_prefix("{first}")?.strip_suffix("{second}")?;
        let (first, others) = items.split_first()?;
        let mut list = show(language, first, is_quoted)?;
        for item in others {
            list.push_str(separator);
            list.push_str(&show(language, item, is_quoted)?);
        }
        return Some(list);
    }
    let text = param.to_string();
    if param.as_str().is_some() {
        return if is_quoted { replace(language.get("form.quoted")?, &|_| Some(text.clone())) } else { Some(text) };
    }
    let Some((whole, fraction)) = text.split_once('.') else { return Some(text) };
    replace(language.get("form.decimal")?, &|part| Some(if part == "whole" { whole } else { fraction }.into()))
}
