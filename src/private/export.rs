//! A type's rules at run time, from which both the rule file and the JSON Schema are written.

pub use alloc::vec;
pub use alloc::vec::Vec;

use serde::Serialize;
pub use serde_json::Value;

use super::{Step, falls_back};

/// A struct, a variant, or the rules on an enum itself.
pub struct Record {
    pub variant: Option<Variant>,
    pub fields: Vec<Field>,
    pub rules: Vec<Rule>,
}

pub struct Variant {
    pub name: &'static str,
    /// The key that holds its fields, if they are not beside the tag.
    pub key: Option<&'static str>,
}

pub struct Field {
    pub name: &'static str,
    pub step: Option<Step>,
    pub may_be_absent: bool,
    /// The JSON Schema keywords that follow from its type, and that schemars may overwrite.
    pub limits: Value,
    pub rules: Vec<Rule>,
}

pub struct Rule {
    /// Its `type` in a rule file.
    pub name: &'static str,
    /// Its `value` there, as far as that holds no rule and no condition.
    pub arguments: Value,
    pub message: Option<&'static str>,
    pub code: Option<&'static str>,
    pub detail: Detail,
}

pub enum Detail {
    None,
    Inner(Vec<Rule>),
    Conditional(Condition, Vec<Rule>),
    /// ECMAScript patterns that every accepted text matches, and whether no other does.
    Shape(&'static [&'static str], bool),
}

pub enum Condition {
    Provided(&'static str),
    /// A field, an operator's symbol, and the other side.
    Compare(&'static str, &'static str, Operand),
    Not(alloc::boxed::Box<Condition>),
    And(Vec<Condition>),
    Or(Vec<Condition>),
}

/// The other side of a comparison.
pub struct Operand {
    /// As it is written.
    pub code: &'static str,
    /// Its value, unless it is a field or has no JSON form.
    pub value: Option<Value>,
}

pub fn not(condition: Condition) -> Condition {
    Condition::Not(condition.into())
}

pub fn object<const N: usize>(entries: [(&str, Value); N]) -> Value {
    entries.into_iter().collect()
}

pub fn json(value: impl Serialize) -> Value {
    to_json(&value).unwrap_or_default()
}

/// A bound that is Rust code: its value if that is a number, and else the code.
pub fn bound(value: Option<Value>, code: &str) -> Value {
    value.filter(Value::is_number).unwrap_or_else(|| object([("expression", code.into())]))
}

/// Goes through text, so that an `f32` keeps its short form.
fn to_json(value: &(impl Serialize + ?Sized)) -> Option<Value> {
    let text = serde_json::to_string(value).ok()?;
    let value: Value = serde_json::from_str(&text).ok()?;
    let was_rounded = value.is_f64() && !text.contains(['.', 'e']);
    (!was_rounded).then_some(value)
}

/// A probe for the JSON form of a value, if it has one.
pub fn probe<T: ?Sized>(value: &T) -> Serializable<'_, T> {
    Serializable(Opaque(value))
}

pub struct Serializable<'a, T: ?Sized>(Opaque<'a, T>);
pub struct Opaque<'a, T: ?Sized>(&'a T);

falls_back!(['a, T: ?Sized] Serializable<'a, T> => Opaque<'a, T>);

impl<T: Serialize + ?Sized> Serializable<'_, T> {
    pub fn json_form(&self) -> Option<Value> {
        to_json(self.0.0)
    }
}

impl<T: ?Sized> Opaque<'_, T> {
    pub fn json_form(&self) -> Option<Value> {
        None
    }
}
