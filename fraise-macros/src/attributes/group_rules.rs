//! The rules on a struct or a variant.

use super::reader::{self, Arguments, Reader, Signature, Unnamed};
use super::{advice, field_rules, spellings};
use crate::model::{FieldRef, GroupKind, GroupRule};
use crate::tokens::item::Item;
use crate::tokens::value;

const RULES: &[Signature<GroupKind>] = &[
    Signature::new("one_of", "one_of(a, b)", one_of).unnamed(Unnamed::Values).named(&["enum_name"]),
    Signature::new("any_of", "any_of(a, b)", |r, a| members(r, a).map(GroupKind::AnyOf)).unnamed(Unnamed::Values),
    Signature::new("at_most_one", "at_most_one(a, b)", |r, a| members(r, a).map(GroupKind::AtMostOne))
        .unnamed(Unnamed::Values),
    Signature::new(
        "conditional_required",
        "conditional_required(if_field_present = a, then_required(b, c))",
        if_present,
    )
    .named(&["if_field_present"])
    .lists(&["then_required"]),
    Signature::new("required_if_absent", "required_if_absent(absent_field = a, then_required(b, c))", if_absent)
        .named(&["absent_field"])
        .lists(&["then_required"]),
    Signature::new("custom", "custom(function = path)", custom)
        .main(&["function"])
        .flags(&["use_context", "skip_on_field_errors"]),
];

/// Every word that starts a rule on a struct.
pub fn names() -> Vec<&'static str> {
    [reader::names(RULES), reader::names(spellings::GROUP_RULES)].concat()
}

/// Reads one rule, or reports why it cannot be read.
pub fn read(reader: &mut Reader<'_>, item: &Item) -> Option<GroupRule> {
    reader.mention("group", item);
    let name = item.name();
    let Some(signature) = RULES.iter().chain(spellings::GROUP_RULES).find(|signature| signature.name == name) else {
        return reader.fail(item.span(), advice::unknown_on_type(&name));
    };
    reader.lower(signature, item).map(|(kind, label)| GroupRule { kind, label })
}

fn fields(reader: &mut Reader<'_>, items: &[Item]) -> Vec<FieldRef> {
    let mut fields: Vec<FieldRef> = Vec::new();
    for item in items {
        match reader.field(item) {
            Some(field) if fields.iter().any(|other| other.index == field.index) => {
                reader.diagnostics.error(field.span, format!("`{}` is listed twice", reader.fields[field.index]));
            }
            field => fields.extend(field),
        }
    }
    reader.mention_next_field();
    fields
}

fn members(reader: &mut Reader<'_>, arguments: &Arguments) -> Option<Vec<FieldRef>> {
    let members = fields(reader, &arguments.unnamed);
    if arguments.unnamed.is_empty() { reader.lacks(arguments, "the names of fields") } else { Some(members) }
}

fn one_of(reader: &mut Reader<'_>, arguments: &mut Arguments) -> Option<GroupKind> {
    let enum_name = reader.optional(arguments, "enum_name", |item| value::syntax(item, "a name for the enum"));
    if let Some(name) = arguments.item("enum_name").filter(|_| reader.variant.is_some()) {
        reader.diagnostics.error(name.span(), "`enum_name` adds methods to a struct, and cannot stand on a variant");
    }
    Some(GroupKind::OneOf { fields: members(reader, arguments)?, enum_name })
}

fn dependency(reader: &mut Reader<'_>, arguments: &Arguments, trigger: &str) -> Option<(FieldRef, Vec<FieldRef>)> {
    let trigger = reader.required_item(arguments, trigger).and_then(|item| reader.field(item));
    let (list, span) = reader.list(arguments, "then_required")?;
    match &Item::split(list)[..] {
        [] => reader.fail(span, "expected the names of fields"),
        items => trigger.zip(Some(fields(reader, items))),
    }
}

fn if_present(reader: &mut Reader<'_>, arguments: &mut Arguments) -> Option<GroupKind> {
    let (trigger, required) = dependency(reader, arguments, "if_field_present")?;
    Some(GroupKind::ConditionalRequired { trigger, required })
}

fn if_absent(reader: &mut Reader<'_>, arguments: &mut Arguments) -> Option<GroupKind> {
    let (trigger, required) = dependency(reader, arguments, "absent_field")?;
    Some(GroupKind::RequiredIfAbsent { trigger, required })
}

fn custom(reader: &mut Reader<'_>, arguments: &mut Arguments) -> Option<GroupKind> {
    let skip_on_field_errors = reader.flag(arguments, "skip_on_field_errors");
    Some(GroupKind::Custom { call: field_rules::call(reader, arguments)?, skip_on_field_errors })
}
