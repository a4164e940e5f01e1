//! Writes a type's rules in the form of a `.json` rule file.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use serde_json::{Map, Value, json};

use crate::__private::Step;
use crate::__private::export::{Condition, Detail, Record, Rule};

/// A type whose rules can be exported. [Derive it](macro@crate::Describe).
///
/// ```
/// use fraise::{Describe, Validate};
///
/// #[derive(Validate, Describe)]
/// struct Login {
///     #[validate(length(min = 8))]
///     password: String,
/// }
///
/// let expected = serde_json::json!({"Login.password": [{"type": "length", "value": {"min": 8}}]});
/// assert_eq!(Login::rules(), expected);
/// ```
#[diagnostic::on_unimplemented(note = "add `#[derive(fraise::Describe)]` to `{Self}`")]
pub trait Describe {
    /// The type's own rules as a `.json` rule file, keyed `"Type"` and `"Type.field"`.
    ///
    /// Children have their own `rules()`. A variant's keys start with `"Type.variant"`.
    #[must_use]
    fn rules() -> Value {
        let (name, records) = Self::__records();
        let mut file = Map::new();
        for Record { variant, fields, rules } in &records {
            let owner = variant.as_ref().map_or_else(|| name.to_string(), |variant| format!("{name}.{}", variant.name));
            let of_fields = fields.iter().map(|field| match field.step {
                // A newtype's field has no name on the wire.
                None if fields.len() == 1 => (owner.clone(), &field.rules),
                Some(Step::Index(index)) => (format!("{owner}.{index}"), &field.rules),
                _ => (format!("{owner}.{}", field.name), &field.rules),
            });
            for (key, rules) in of_fields.chain([(owner.clone(), rules)]).filter(|(_, rules)| !rules.is_empty()) {
                if let Value::Array(list) = file.entry(key).or_insert(json!([])) {
                    list.extend(rules.iter().map(Rule::to_json));
                }
            }
        }
        file.into()
    }

    #[doc(hidden)]
    fn __records() -> (&'static str, Vec<Record>);
}

impl Rule {
    fn to_json(&self) -> Value {
        let list = |rules: &[Rule]| rules.iter().map(Rule::to_json).collect::<Value>();
        let value = match &self.detail {
            Detail::Inner(rules) if self.name == "not" => list(rules)[0].take(),
            Detail::Inner(rules) => list(rules),
            Detail::Conditional(condition, rules) => json!({"condition": condition.text(), "then_rules": list(rules)}),
            Detail::None | Detail::Shape(..) => self.arguments.clone(),
        };
        let entries = [
            ("type", json!(self.name)),
            ("value", value),
            ("message", json!(self.message)),
            ("code", json!(self.code)),
        ];
        entries.into_iter().filter(|(_, value)| !value.is_null()).collect()
    }
}

impl Condition {
    /// The condition as `when(…)` would hold it, with constants replaced by their values.
    pub(crate) fn text(&self) -> String {
        let join = |parts: &[Condition], operator| {
            let bracket = |part: &Condition| match part {
                Condition::And(_) | Condition::Or(_) => format!("({})", part.text()),
                _ => part.text(),
            };
            parts.iter().map(bracket).collect::<Vec<_>>().join(operator)
        };
        match self {
            Condition::Provided(field) => format!("{field}.is_some()"),
            Condition::Compare(field, operator, operand) => match &operand.value {
                Some(Value::String(text)) => format!("{field} {operator} {text:?}"),
                Some(value @ (Value::Bool(_) | Value::Number(_))) => format!("{field} {operator} {value}"),
                _ => format!("{field} {operator} {}", operand.code),
            },
            Condition::Not(inner) => match &**inner {
                Condition::Provided(field) => format!("{field}.is_none()"),
                inner => format!("!({})", inner.text()),
            },
            Condition::And(parts) => join(parts, " && "),
            Condition::Or(parts) => join(parts, " || "),
        }
    }
}
