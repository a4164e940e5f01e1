//! Puts the rules of a struct or a variant where they belong in its schema.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cell::Cell;

use serde_json::{Value, json};

use super::keywords::{self, accepts, all, any, branch, is_trivial, merge, not, not_null};
use super::value::{Translator, is_nullable, sole_type};
use crate::__private::Step;
use crate::__private::export::{Condition, Field, GroupKind, InFile, Kind, Operator, Record, Rule};

/// Each condition in a rule doubles its schema, so further ones are only described.
const MAX_CONDITIONS: usize = 6;

pub fn apply(record: &Record, schema: &mut Value) {
    for field in &record.fields {
        if let Some(own) = place(record, field, schema) {
            retract_guesses(field, own);
        }
        allow_leaving_out(field, schema);
    }
    allow_absent_flattened(record, schema);
    let original = schema.clone();
    let object = Object { record, schema: &original };
    for (field, rule) in record.fields.iter().flat_map(|field| field.rules.iter().map(move |rule| (field, rule))) {
        object.apply(field, rule, schema);
    }
    for rule in &record.rules {
        match object.group(&rule.kind) {
            Some(demand) => merge(schema, json!({"allOf": [demand]})),
            None => keywords::describe(schema, &sentence("Must", rule)),
        }
    }
}

/// For a record whose part of the schema cannot be found.
pub fn describe(record: &Record, schema: &mut Value) {
    let owner = record.variant.as_ref().map_or("", |variant| variant.name);
    for field in &record.fields {
        let subject =
            if field.step.is_some() { format!("`{owner}.{}` must", field.name) } else { format!("`{owner}` must") };
        field.rules.iter().for_each(|rule| keywords::describe(schema, &sentence(&subject, rule)));
    }
    record.rules.iter().for_each(|rule| keywords::describe(schema, &sentence(&format!("`{owner}` must"), rule)));
}

fn place<'a>(record: &Record, field: &Field, schema: &'a mut Value) -> Option<&'a mut Value> {
    match field.step {
        Some(Step::Index(index)) => schema.get_mut("prefixItems")?.get_mut(index),
        Some(_) => schema.get_mut("properties")?.get_mut(field.name),
        None => (record.fields.len() == 1).then_some(schema),
    }
}

/// schemars reads some rules as validator means them.
fn retract_guesses(field: &Field, schema: &mut Value) {
    let Value::Object(keywords) = schema else { return };
    for rule in &field.rules {
        let guessed: &[&str] = match rule.kind {
            Kind::Length { unit, .. } if unit.is_some() || field.is_collection => &["minLength", "maxLength"],
            Kind::Regex { .. } | Kind::Contains { .. } => &["pattern"],
            Kind::Email { .. } | Kind::Url { .. } | Kind::Ip { .. } | Kind::Ipv4 { .. } | Kind::Ipv6 { .. } => {
                &["format"]
            }
            _ => &[],
        };
        keywords.retain(|keyword, _| !guessed.contains(&keyword.as_str()));
    }
    if !field.rules.is_empty() && !field.limits.is_null() {
        merge(schema, field.limits.clone());
    }
}

/// schemars demands the key of any type but an `Option`. The rules say whether that of a `Maybe` is needed.
fn allow_leaving_out(field: &Field, schema: &mut Value) {
    let has_rule = |test: fn(&Kind) -> bool| field.rules.iter().any(|rule| test(&rule.kind));
    if let Some(Value::Array(required)) = schema.get_mut("required")
        && has_rule(Kind::tells_null)
        && !has_rule(|kind| matches!(kind, Kind::Required {}))
    {
        required.retain(|name| name != field.name);
    }
}

/// The demands that schemars has taken over from a flattened option hold only if some key of it is there.
fn allow_absent_flattened(record: &Record, schema: &mut Value) {
    if record.fields.len() == 1 || !record.fields.iter().any(|field| field.step.is_none() && field.is_option) {
        return;
    }
    let keys = schema["properties"].as_object().into_iter().flat_map(serde_json::Map::keys);
    let flattened = keys.filter(|key| record.fields.iter().all(|field| field.step.is_none() || field.name != *key));
    let is_present = any(flattened.map(|key| json!({"required": [key]})));
    if let Some(demands) = schema.get_mut("allOf") {
        *demands = json!([{"if": is_present, "then": {"allOf": demands.take()}}]);
    }
}

/// A record with its schema as schemars made it.
struct Object<'a> {
    record: &'a Record,
    schema: &'a Value,
}

impl Object<'_> {
    fn apply(&self, field: &Field, rule: &Rule, schema: &mut Value) {
        let mut original = self.schema.clone();
        if let (Kind::Clean { steps }, Some(own)) = (&rule.kind, place(self.record, field, schema)) {
            return keywords::describe(own, &format!("Is cleaned before its rules apply: {}.", steps.join(", ")));
        }
        let Some(own) = place(self.record, field, &mut original) else {
            return keywords::describe(schema, &sentence(&format!("`{}` must", field.name), rule));
        };
        let is_exact = Cell::new(true);
        // The keywords for a text say nothing of a collection that is written as one.
        let is_disguised = field.is_collection && sole_type(own) == Some("string");
        let unknown = json!({});
        let translator = Translator {
            schema: if is_disguised { &unknown } else { own },
            assumed: &[],
            is_exact: &is_exact,
            is_positive: true,
            is_left_out: false,
            may_become_null: field.step.is_none(),
        };
        let mut conditions = Vec::new();
        self.collect_conditions(rule, &mut conditions);

        let mut direct = Value::Bool(true);
        if conditions.is_empty() || self.property(field.name).is_none() {
            direct = translator.rule(rule);
            merge(schema, self.key_for(field.name, rule, translator));
        } else {
            merge(schema, self.by_cases(field, rule, translator, &conditions));
        }
        if let Some(own) = place(self.record, field, schema) {
            if !is_trivial(&direct) {
                merge(own, direct);
            }
            if !is_exact.get() {
                keywords::describe(own, &sentence("Must", rule));
            }
        }
    }

    /// The conditions in a rule that JSON Schema can test, each with that test.
    fn collect_conditions<'r>(&self, rule: &'r Rule, found: &mut Vec<(&'r Condition, Value)>) {
        if let Some(condition) = rule.kind.condition() {
            found.extend(
                self.condition(condition).filter(|_| found.len() < MAX_CONDITIONS).map(|test| (condition, test)),
            );
        }
        for rule in rule.kind.inner() {
            self.collect_conditions(rule, found);
        }
    }

    /// A condition looks at other properties, so it is tested around the field's own keywords.
    fn by_cases(&self, field: &Field, rule: &Rule, translator: Translator<'_>, open: &[(&Condition, Value)]) -> Value {
        let [(condition, test), rest @ ..] = open else {
            return all([on_property(field.name, translator.rule(rule)), self.key_for(field.name, rule, translator)]);
        };
        let [then, otherwise] = [true, false].map(|holds| {
            let assumed = [translator.assumed, &[(*condition, holds)]].concat();
            self.by_cases(field, rule, Translator { assumed: &assumed, ..translator }, rest)
        });
        branch(test.clone(), then, otherwise)
    }

    fn property(&self, name: &str) -> Option<(&Field, &Value)> {
        let field = self.record.fields.iter().find(|field| field.name == name && field.step.is_some())?;
        Some((field, self.schema.get("properties")?.get(name)?))
    }

    /// That the value of a property meets `demand`, also where its key is missing.
    fn demand(&self, name: &str, demand: Value) -> Value {
        let requirement = self.requirement(name, &demand);
        all([on_property(name, demand), requirement])
    }

    /// That a key is there, if the value fails `rule` without it.
    fn key_for(&self, name: &str, rule: &Rule, translator: Translator<'_>) -> Value {
        let is_null = self.stand_in(name).is_some_and(Value::is_null);
        // schemars takes null out of the type of a `required` field, though its default may be null.
        if is_null && matches!(rule.kind, Kind::Required {}) {
            return self.requirement(name, &not_null());
        }
        self.requirement(name, &Translator { is_left_out: is_null && rule.kind.tells_null(), ..translator }.rule(rule))
    }

    /// The value that a field has if its key is missing.
    fn stand_in(&self, name: &str) -> Option<&Value> {
        let (field, own) = self.property(name)?;
        own.get("default").or(field.may_be_absent.then_some(&Value::Null))
    }

    /// That a key is there, if what stands in for a missing one does not meet `demand`.
    fn requirement(&self, name: &str, demand: &Value) -> Value {
        if self.stand_in(name).and_then(|value| accepts(demand, value)) == Some(false) {
            json!({"required": [name]})
        } else {
            json!({})
        }
    }

    fn provided(&self, name: &str) -> Option<Value> {
        let (field, own) = self.property(name)?;
        Some(if field.may_be_absent && is_nullable(own) { self.demand(name, not_null()) } else { true.into() })
    }

    fn condition(&self, condition: &Condition) -> Option<Value> {
        let each = |parts: &[Condition]| parts.iter().map(|part| self.condition(part)).collect::<Option<Vec<_>>>();
        match condition {
            Condition::Provided(name) => self.provided(name),
            Condition::Not(inner) => self.condition(inner).map(not),
            Condition::And(parts) => each(parts).map(all),
            Condition::Or(parts) => each(parts).map(any),
            Condition::Compare(name, operator, operand) => {
                let (value, (_, own)) =
                    (operand.value.as_ref().filter(|value| !value.is_null())?, self.property(name)?);
                let is_number = value.is_number() && sole_type(own) == Some("number");
                let ordered = |keyword: &str| is_number.then(|| all([json!({keyword: value}), not_null()]));
                let test = match *operator {
                    _ if value.is_number() && !is_number => None,
                    Operator::Eq => Some(json!({"enum": [value]})),
                    Operator::Neq => Some(json!({"not": {"enum": [value, null]}})),
                    Operator::Lt => ordered("exclusiveMaximum"),
                    Operator::Lte => ordered("maximum"),
                    Operator::Gte => ordered("minimum"),
                    Operator::Gt => ordered("exclusiveMinimum"),
                };
                test.map(|test| self.demand(name, test))
            }
        }
    }

    fn group(&self, rule: &GroupKind) -> Option<Value> {
        let list = |names: &[&str]| names.iter().map(|name| self.provided(name)).collect::<Option<Vec<_>>>();
        Some(match rule {
            GroupKind::OneOf { fields } => json!({"oneOf": list(fields)?}),
            GroupKind::AnyOf { fields } => any(list(fields)?),
            GroupKind::AtMostOne { fields } => any([not(any(list(fields)?)), json!({"oneOf": list(fields)?})]),
            GroupKind::ConditionalRequired { if_field_present, then_required } => {
                json!({"if": self.provided(if_field_present)?, "then": all(list(then_required)?)})
            }
            GroupKind::RequiredIfAbsent { absent_field, then_required } => {
                json!({"if": self.provided(absent_field)?, "else": all(list(then_required)?)})
            }
            GroupKind::Custom { .. } | GroupKind::CustomAsync { .. } => return None,
        })
    }
}

fn on_property(name: &str, demand: Value) -> Value {
    if is_trivial(&demand) { demand } else { json!({"properties": {name: demand}}) }
}

fn sentence(subject: &str, rule: &Rule<impl InFile>) -> String {
    format!("{subject} pass `{}`.", spelling(rule))
}

/// Close to how the rule is written in an attribute.
fn spelling(rule: &Rule<impl InFile>) -> String {
    let inner = rule.kind.inner().iter().map(spelling).collect::<Vec<_>>().join(", ");
    let argument = |(name, value): (&String, &Value)| {
        format!("{name} = {}", value["expression"].as_str().map_or_else(|| value.to_string(), Into::into))
    };
    let arguments = match (rule.kind.condition(), rule.arguments()) {
        (Some(condition), _) => format!("when({}), then({inner})", condition.text()),
        (None, Value::Object(arguments)) => arguments.iter().map(argument).collect::<Vec<_>>().join(", "),
        (None, _) => inner,
    };
    let name = rule.kind.name();
    if arguments.is_empty() { name.into() } else { format!("{name}({arguments})") }
}
