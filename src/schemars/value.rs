//! The keywords for the rules on one value. Null stands for an absent value.

use alloc::string::String;
use alloc::vec::Vec;
use core::cell::Cell;

use serde_json::{Value, json};

use super::keywords::{all, any, is_trivial, not, not_null};
use crate::__private::export::{Bound, Condition, Kind, Rule, Shape};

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
    /// Whether null stands for a key that is left out, and not for a null that is sent.
    pub is_left_out: bool,
    /// Whether it is the schema of a newtype, to which schemars adds null when it inlines an option of that.
    pub may_become_null: bool,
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
        self.exactly(rule).unwrap_or_else(|| match (self.leave_out(), &rule.kind) {
            // It may hold a rule that an absent value fails.
            (_, Kind::Conditional { .. }) => self.is_positive.into(),
            (stand_in, _) => stand_in,
        })
    }

    /// `None` for a rule that JSON Schema cannot express here.
    fn exactly(self, rule: &Rule) -> Option<Value> {
        let each =
            |translator: Self, rules: &[Rule]| rules.iter().map(|rule| translator.rule(rule)).collect::<Vec<_>>();
        let of_type = |name| (sole_type(self.schema) == Some(name)).then_some(());
        let text = |format| of_type("string").and_then(|()| self.text(rule.shape.as_ref()?, format));
        // A constant's text is known only now, so it has no shape.
        let substring = |start, part: &str, end| {
            let escaped: String = part
                .chars()
                .flat_map(|c| [r"\^$.*+?()[]{}|/".contains(c).then_some('\\'), Some(c)])
                .flatten()
                .collect();
            text(None)
                .or_else(|| of_type("string").map(|()| json!({"pattern": alloc::format!("{start}{escaped}{end}")})))
        };
        match &rule.kind {
            Kind::Required {} => Some(if is_nullable(self.schema) { not_null() } else { true.into() }),
            Kind::NotNull {} => Some(if self.is_left_out { true.into() } else { not_null() }),
            Kind::Present {} => Some((!self.is_left_out).into()),
            Kind::Not { .. } if self.is_left_out => Some(true.into()),
            Kind::Not { rules } if rule.kind.tells_null() => {
                Some(not(all(each(Translator { is_positive: !self.is_positive, ..self }, rules))))
            }
            Kind::All { rules } => Some(all(each(self, rules))),
            Kind::Any { rules } => Some(any(each(self, rules))),
            Kind::Not { rules } => {
                Some(match all(each(Translator { is_positive: !self.is_positive, ..self }, rules)) {
                    negated if negated == json!({"type": "null"}) => true.into(),
                    negated => not(all([negated]
                        .into_iter()
                        .chain((self.may_become_null || is_nullable(self.schema)).then(not_null)))),
                })
            }
            Kind::Each { rules } => Some(self.members(false, rules)),
            Kind::Keys { rules } => Some(self.members(true, rules)),
            Kind::Conditional { condition, rules } => {
                let &(_, holds) = self.assumed.iter().find(|(assumed, _)| core::ptr::eq(*assumed, condition))?;
                Some(if holds { all(each(self, rules)) } else { true.into() })
            }
            Kind::Length { unit: None, min, max, equal } => {
                let [least, most] = match sole_type(self.schema)? {
                    "string" => ["minLength", "maxLength"],
                    "array" => ["minItems", "maxItems"],
                    "object" => ["minProperties", "maxProperties"],
                    _ => return None,
                };
                bounds([(least, min.as_ref().or(equal.as_ref())), (most, max.as_ref().or(equal.as_ref()))])
            }
            Kind::Range { min, exclusive_min, max, exclusive_max } => of_type("number").and(bounds([
                ("minimum", min.as_ref()),
                ("maximum", max.as_ref()),
                ("exclusiveMinimum", exclusive_min.as_ref()),
                ("exclusiveMaximum", exclusive_max.as_ref()),
            ])),
            Kind::MultipleOf { factor } => of_type("number").and(bounds([("multipleOf", Some(factor))])),
            Kind::Enum { values } => self.listed(values),
            Kind::Equals { expected } => self.listed(core::slice::from_ref(expected)),
            Kind::Unique { by: None } => of_type("array").map(|()| json!({"uniqueItems": true})),
            Kind::Uuid {} => text(Some("uuid")),
            Kind::Ipv4 {} => text(Some("ipv4")),
            Kind::Ipv6 {} => text(Some("ipv6")),
            Kind::Date {} => text(Some("date")),
            Kind::DateTime { local: None } => text(Some("date-time")),
            Kind::Contains { pattern } => substring("", pattern, ""),
            Kind::Prefix { prefix } => substring("^", prefix, ""),
            Kind::Suffix { suffix } => substring("", suffix, "$"),
            Kind::Pattern { .. }
            | Kind::Checksum { .. }
            | Kind::Email { .. }
            | Kind::Url { .. }
            | Kind::Hostname {}
            | Kind::DateTime { local: Some(_) }
            | Kind::Time {}
            | Kind::Base64 {}
            | Kind::Ip {}
            | Kind::Phone {}
            | Kind::NotBlank {}
            | Kind::Ascii {}
            | Kind::Alphanumeric {} => text(None),
            Kind::Nested {} | Kind::StopAtFirst {} => Some(true.into()),
            Kind::Length { unit: Some(_), .. }
            | Kind::Unique { by: Some(_) }
            | Kind::Regex { .. }
            | Kind::CrossField { .. }
            | Kind::Custom { .. }
            | Kind::CustomAsync { .. }
            | Kind::Clean { .. } => None,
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

    fn members(self, of_keys: bool, rules: &[Rule]) -> Value {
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
        let demand = all(rules
            .iter()
            .map(|rule| Translator { schema, is_left_out: false, may_become_null: false, ..self }.rule(rule)));
        if is_trivial(&demand) { demand } else { json!({keyword: demand}) }
    }

    fn listed(self, values: &[Value]) -> Option<Value> {
        let ty = sole_type(self.schema)?;
        let listed = values.iter().cloned().chain(is_nullable(self.schema).then_some(Value::Null));
        let fits = values.iter().all(|value| match value {
            Value::Bool(_) => ty == "boolean",
            Value::Number(_) => ty == "number",
            _ => ty == "string",
        });
        fits.then(|| json!({"enum": listed.collect::<Value>()}))
    }

    /// Validators need not check `format`, so it only goes along with the patterns.
    fn text(self, &Shape { patterns, is_exact }: &Shape, format: Option<&str>) -> Option<Value> {
        self.is_exact.set(self.is_exact.get() && is_exact);
        let format = format.filter(|_| self.is_positive).map(|format| json!({"format": format}));
        let patterns = patterns.iter().map(|pattern| json!({"pattern": pattern}));
        (is_exact || self.is_positive).then(|| all(patterns.chain(format)))
    }
}

/// The keywords for those bounds that are given, unless one is no JSON number.
fn bounds<const N: usize>(bounds: [(&str, Option<&Bound>); N]) -> Option<Value> {
    let given = bounds.into_iter().filter_map(|(keyword, bound)| Some((keyword, bound?)));
    given
        .map(|(keyword, bound)| match bound {
            Bound::Number(number) if number.is_number() => Some((keyword, number.clone())),
            _ => None,
        })
        .collect()
}
