//! Splits a value into rules, whichever of the forms they are written in.

use super::keys::fold;
use super::{field_rules, group_rules};
use crate::diagnostics::{Diagnostics, Origin, suggestion};
use crate::model::schema::{Entry, Value, ValueKind};

/// A rule whose name is known, and whose arguments are yet to be read.
pub struct Written<'a> {
    pub name: &'static str,
    pub origin: &'a Origin,
    pub value: Option<&'a Value>,
    pub wording: Wording<'a>,
}

impl Written<'_> {
    pub fn is_group_rule(&self) -> bool {
        group_rules::NAMES.contains(&self.name)
    }
}

/// The `message` and `code` nearest to a rule.
#[derive(Clone, Default)]
pub struct Wording<'a> {
    pub message: Option<&'a str>,
    pub code: Option<&'a str>,
}

impl<'a> Wording<'a> {
    /// Takes `message` and `code` from `entries`, and returns the others. A null counts as left out.
    pub fn take(&mut self, entries: &'a [Entry], diagnostics: &mut Diagnostics) -> Vec<&'a Entry> {
        let mut seen = std::collections::HashSet::new();
        let mut others = Vec::new();
        for entry @ Entry { key, origin, value } in entries.iter().filter(|entry| !entry.value.is_null()) {
            match fold(key).as_str() {
                folded if !seen.insert(folded.to_owned()) => {
                    diagnostics.error_at(origin, format_args!("`{key}` is given twice"));
                }
                "message" => self.message = value.text(key, diagnostics),
                "code" => self.code = value.text(key, diagnostics),
                _ => others.push(entry),
            }
        }
        others
    }
}

pub fn is_wording(entry: &Entry) -> bool {
    matches!(entry.value.kind, ValueKind::Text(_)) && matches!(fold(&entry.key).as_str(), "message" | "code")
}

pub fn is_group_rule(name: &str) -> bool {
    find(name, group_rules::NAMES).is_some()
}

/// The one of `names` that `typed` spells, without regard to case and underscores.
pub fn find(typed: &str, names: impl IntoIterator<Item = &'static str>) -> Option<&'static str> {
    let typed = fold(typed);
    names.into_iter().find(|name| name.bytes().filter(|&byte| byte != b'_').eq(typed.bytes()))
}

/// The rules in a name, a table of rules, a `{"type": …}` object, or a list of those.
pub fn rules<'a>(value: &'a Value, outer: &Wording<'a>, diagnostics: &mut Diagnostics) -> Vec<Written<'a>> {
    match &value.kind {
        ValueKind::Text(name) => rule(name, &value.origin, None, outer, diagnostics).into_iter().collect(),
        ValueKind::List(items) => items.iter().flat_map(|item| rules(item, outer, diagnostics)).collect(),
        ValueKind::Object(entries) => {
            let mut wording = outer.clone();
            let others = wording.take(entries, diagnostics);
            if let Some(tag) = others.iter().find(|entry| entry.key == "type") {
                return tagged(tag, &others, &wording, diagnostics).into_iter().collect();
            }
            if let (Some(first), true) = (entries.first(), others.is_empty()) {
                diagnostics.error_at(&first.origin, format_args!("`{}` has no rule to go with", first.key));
            }
            let rule = |entry: &'a Entry| rule(&entry.key, &entry.origin, Some(&entry.value), &wording, diagnostics);
            others.into_iter().filter_map(rule).collect()
        }
        _ => {
            diagnostics.error_at(&value.origin, format_args!("expected rules, but this is {}", value.describe()));
            Vec::new()
        }
    }
}

/// `{"type": …, "value": …}`.
fn tagged<'a>(
    tag: &'a Entry,
    entries: &[&'a Entry],
    wording: &Wording<'a>,
    diagnostics: &mut Diagnostics,
) -> Option<Written<'a>> {
    for Entry { key, origin, .. } in entries.iter().filter(|entry| entry.key != "type" && entry.key != "value") {
        let problem = format_args!("`{key}` cannot stand beside `type`; a rule's arguments go under `value`");
        diagnostics.error_at(origin, problem);
    }
    let value = entries.iter().find(|entry| entry.key == "value").map(|entry| &entry.value);
    rule(tag.value.text("type", diagnostics)?, &tag.value.origin, value, wording, diagnostics)
}

fn rule<'a>(
    typed: &str,
    origin: &'a Origin,
    value: Option<&'a Value>,
    wording: &Wording<'a>,
    diagnostics: &mut Diagnostics,
) -> Option<Written<'a>> {
    let names = || field_rules::names().chain(group_rules::NAMES);
    let problem = match find(typed, names()) {
        Some(name) => return Some(Written { name, origin, value, wording: wording.clone() }),
        None if find(typed, ["regex"]).is_some() && matches!(value, Some(Value { kind: ValueKind::Text(_), .. })) => {
            format!("there is no rule `{typed}` in a rule file; write `pattern`")
        }
        None if find(typed, ["min", "max"]).is_some() => {
            format!("`{typed}` is an argument; put it under `length` or `range`")
        }
        None if find(typed, ["custom", "regex"]).is_some() => {
            format!(
                "`{typed}` stands for Rust code, which a rule file cannot hold; take the rule out and check it in Rust"
            )
        }
        None => format!("there is no rule `{typed}`{}", suggestion(typed, names(), diagnostics)),
    };
    diagnostics.error_at(origin, problem);
    None
}
