//! The keywords for the rules on one value. Null stands for an absent value.

use alloc::format;
use alloc::vec::Vec;
use core::cell::Cell;

use serde_json::{Value, json};

use super::keywords::{all, any, is_trivial, not, not_null};
use crate::__private::export::{Condition, Detail, Rule};

/// Translates one rule of a field, with the rules inside it.
#[derive(Clone, Copy)]
pub struct Translator<'a> {
    /// What schemars says of the value.
    pub schema: &'a Value,
    /// The conditions whose truth is given.
    pub assumed: &'a [(&'a Condition, bool)],
    /// Cleared when something had to be left out.
    pub is_exact: &'a Cell<bool>,
    /// Outside `not`, leaving a rule out means passing it; inside, failing it. Either way the
    /// schema accepts every valid value.
    pub is_positive: bool,
}

/// The one JSON type that a schema allows, apart from null. Integers count as numbers.
pub fn sole_type(schema: &Value) -> Option<&str> {
    let names = schema["type"].as_array().map_or(core::slice::from_ref(&schema["type"]), Vec::as_slice);
    let mut names = names.iter().filter_map(Value::as_str).filter(|&name| name != "null");
    names.next().filter(|_| names.next().is_none()).map(|name| if name == "integer" { "number" } else { name })
}

/// Whether a schema may allow null.
pub fn is_nullable(schema: &Value) -> bool {
    match &schema["type"] {
        Value::Array(names) => names.contains(&json!("null")),
        name => name.as_str().is_none_or(|name| name == "null"),
    }
}

impl Translator<'_> {
    pub fn rule(self, rule: &Rule) -> Value {
        let each =
            |translator: Self, rules: &[Rule]| rules.iter().map(|rule| translator.rule(rule)).collect::<Vec<_>>();
        match (rule.name, &rule.detail) {
            ("required", _) if is_nullable(self.schema) => not_null(),
            ("required", _) => true.into(),
            ("all", Detail::Inner(rules)) => all(each(self, rules)),
            ("any", Detail::Inner(rules)) => any(each(self, rules)),
            ("not", Detail::Inner(rules)) => {
                let negated = each(Translator { is_positive: !self.is_positive, ..self }, rules);
                match all(negated) {
                    negated if negated == json!({"type": "null"}) => true.into(),
                    negated => not(all([negated].into_iter().chain(is_nullable(self.schema).then(not_null)))),
                }
            }
            (_, Detail::Inner(rules)) => self.parts(rule.name == "keys", rules),
            (_, Detail::Conditional(condition, rules)) => {
                match self.assumed.iter().find(|(assumed, _)| core::ptr::eq(*assumed, condition)) {
                    Some((_, true)) => all(each(self, rules)),
                    Some((_, false)) => true.into(),
                    None => self.leave_out(),
                }
            }
            _ => self.leaf(rule).unwrap_or_else(|| self.leave_out()),
        }
    }

    fn leave_out(self) -> Value {
        self.is_exact.set(false);
        // An absent value passes the rule that is left out, whatever it is.
        if self.is_positive {
            true.into()
        } else if is_nullable(self.schema) {
            json!({"type": "null"})
        } else {
            false.into()
        }
    }

    fn parts(self, of_keys: bool, rules: &[Rule]) -> Value {
        let (text, patterned) = (json!({"type": "string"}), self.schema["patternProperties"].as_object());
        let (keyword, schema) = match (sole_type(self.schema), of_keys) {
            (Some("array"), false) => ("items", &self.schema["items"]),
            (Some("object"), false) => {
                let values = patterned.and_then(|patterns| patterns.values().next());
                ("additionalProperties", values.unwrap_or(&self.schema["additionalProperties"]))
            }
            (Some("object"), true) => ("propertyNames", &text),
            _ => return self.leave_out(),
        };
        let demand = all(rules.iter().map(|rule| Translator { schema, ..self }.rule(rule)));
        if is_trivial(&demand) { demand } else { json!({keyword: demand}) }
    }

    fn leaf(self, Rule { name, arguments, detail, .. }: &Rule) -> Option<Value> {
        let bounds = |keywords: &[(&str, &str)]| {
            let given = keywords.iter().filter_map(|&(argument, keyword)| Some((keyword, arguments.get(argument)?)));
            given.map(|(keyword, bound)| bound.is_number().then(|| (keyword, bound.clone()))).collect::<Option<Value>>()
        };
        match (*name, sole_type(self.schema)?, detail) {
            (_, "string", Detail::Shape(patterns, is_exact)) => self.text(name, patterns, *is_exact),
            ("length", ty, _) if arguments.get("unit").is_none() => {
                let counted = [("string", "Length"), ("array", "Items"), ("object", "Properties")];
                let (_, counted) = counted.into_iter().find(|&(name, _)| name == ty)?;
                let (min, max) = (format!("min{counted}"), format!("max{counted}"));
                bounds(&[("min", &min), ("max", &max), ("equal", &min), ("equal", &max)])
            }
            ("range", "number", _) => bounds(&[
                ("min", "minimum"),
                ("max", "maximum"),
                ("exclusive_min", "exclusiveMinimum"),
                ("exclusive_max", "exclusiveMaximum"),
            ]),
            ("multiple_of", "number", _) => bounds(&[("factor", "multipleOf")]),
            ("enum", ty, _) => {
                let values = arguments["values"].as_array()?;
                let listed = values.iter().cloned().chain(is_nullable(self.schema).then_some(Value::Null));
                let fits = values.iter().all(|value| if value.is_number() { ty == "number" } else { ty == "string" });
                fits.then(|| json!({"enum": listed.collect::<Value>()}))
            }
            ("unique", "array", _) => Some(json!({"uniqueItems": true})),
            _ => None,
        }
    }

    /// Validators need not check `format`, so it only goes along with the patterns.
    fn text(self, name: &str, patterns: &[&str], is_exact: bool) -> Option<Value> {
        self.is_exact.set(self.is_exact.get() && is_exact);
        let is_standard = self.is_positive && ["uuid", "ipv4", "ipv6", "date", "date_time"].contains(&name);
        let format = is_standard.then(|| json!({"format": name.replace('_', "-")}));
        let patterns = patterns.iter().map(|pattern| json!({"pattern": pattern}));
        (is_exact || self.is_positive).then(|| all(patterns.chain(format)))
    }
}
