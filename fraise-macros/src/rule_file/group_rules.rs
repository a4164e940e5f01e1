//! Lowers the rules on an input as a whole.

use std::collections::HashSet;

use super::arguments::Arguments;
use super::owner::Owner;
use super::written::Written;
use crate::diagnostics::Diagnostics;
use crate::model::schema::{Value, ValueKind};
use crate::model::{GroupKind, GroupRule};

pub const NAMES: [&str; 5] = ["one_of", "any_of", "at_most_one", "conditional_required", "required_if_absent"];

/// A rule's arguments, and the names of fields in them. If it has a trigger, that comes first.
fn read<'a>(rule: &Written<'a>, diagnostics: &mut Diagnostics) -> Option<(Arguments<'a>, Vec<&'a Value>)> {
    let names: &[&str] = match rule.name {
        "conditional_required" => &["if_field_present", "then_required"],
        "required_if_absent" => &["absent_field", "then_required"],
        _ => &["fields"],
    };
    let (list, trigger) = names.split_last()?;
    let arguments = Arguments::read(rule, names, diagnostics)?;
    let mut fields = trigger.iter().map(|name| arguments.require(name, diagnostics)).collect::<Option<Vec<_>>>()?;
    fields.extend(arguments.list(list, diagnostics)?);
    Some((arguments, fields))
}

/// The names of the fields that a rule is about, or `None` after an error.
pub fn mentions<'a>(rule: &Written<'a>, diagnostics: &mut Diagnostics) -> Option<Vec<&'a str>> {
    read(rule, diagnostics)?.1.into_iter().map(|name| name.text(rule.name, diagnostics)).collect()
}

pub fn lower(owner: &mut Owner<'_>, rule: &Written<'_>) -> Option<GroupRule> {
    let (arguments, names) = read(rule, owner.diagnostics)?;
    let mut seen = HashSet::new();
    let field = |name: &Value| {
        let field = owner.field(rule.name, name)?;
        if let (false, ValueKind::Text(typed)) = (seen.insert(field.index), &name.kind) {
            owner.diagnostics.error_at(&name.origin, format_args!("`{}` names `{typed}` twice", rule.name));
            return None;
        }
        Some(field)
    };
    let fields: Vec<_> = names.into_iter().map(field).collect();
    let mut fields = fields.into_iter().collect::<Option<Vec<_>>>()?;
    let kind = match rule.name {
        "one_of" => GroupKind::OneOf { fields, enum_name: None },
        "any_of" => GroupKind::AnyOf(fields),
        "at_most_one" => GroupKind::AtMostOne(fields),
        "conditional_required" => GroupKind::ConditionalRequired { trigger: fields.remove(0), required: fields },
        _ => GroupKind::RequiredIfAbsent { trigger: fields.remove(0), required: fields },
    };
    Some(GroupRule { kind, label: arguments.label })
}
