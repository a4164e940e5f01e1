//! validator's attributes, as other spellings of our rules.

use super::field_rules;
use super::reader::{Arguments, Reader, Signature};
use crate::model::{Checksum, Format, GroupKind, Label, Listed, Literal, Operator, Placement, Rule, RuleKind};
use crate::pattern::Pattern;
use crate::tokens::value;

pub const FIELD_RULES: &[Signature<RuleKind>] = &[
    Signature::new("must_match", "must_match(other = other_field)", must_match).main(&["other"]),
    Signature::new("does_not_contain", r#"does_not_contain(pattern = "text")"#, does_not_contain).main(&["pattern"]),
    Signature::new("credit_card", "credit_card", credit_card),
    Signature::new("non_control_character", "non_control_character", non_control_character),
    Signature::new("ip", "ip", |r, a| Some(RuleKind::Format(ip(r, a)))).flags(&["v4", "v6"]),
];

pub const GROUP_RULES: &[Signature<GroupKind>] = &[Signature::new("schema", "schema(function = path)", schema)
    .main(&["function"])
    .flags(&["use_context", "skip_on_field_errors"])];

/// Gives the rule's error the code that validator gives it, and a message that suits the spelling.
fn keep_name(arguments: &mut Arguments, message: Option<String>) {
    let label = &mut arguments.label;
    label.code.get_or_insert_with(|| label.name.clone());
    label.message = label.message.take().or(message);
}

/// A rule that the user did not write out, at the word that stands for it.
fn implied(arguments: &Arguments, kind: RuleKind) -> Rule {
    Rule { kind, label: Label::new(&arguments.label.name, arguments.span()) }
}

fn pattern(source: &str) -> Option<RuleKind> {
    Pattern::compile(source).ok().map(RuleKind::Pattern)
}

fn must_match(reader: &mut Reader<'_>, arguments: &mut Arguments) -> Option<RuleKind> {
    keep_name(arguments, None);
    let other = reader.required_item(arguments, "other")?;
    Some(RuleKind::CrossField(Operator::Eq, reader.field(other)?))
}

/// On a map, validator looks for the text among the keys.
pub fn contains(reader: &mut Reader<'_>, arguments: &mut Arguments) -> Option<RuleKind> {
    let text = reader.required(arguments, "pattern", value::text)?;
    if !reader.is_map {
        return Some(RuleKind::Substring(Placement::Anywhere, text));
    }
    keep_name(arguments, Some(format!("Must have the key '{text}'")));
    Some(RuleKind::Not(Box::new(lacks_key(arguments, text))))
}

fn does_not_contain(reader: &mut Reader<'_>, arguments: &mut Arguments) -> Option<RuleKind> {
    let text = reader.required(arguments, "pattern", value::text)?;
    keep_name(arguments, reader.is_map.then(|| format!("Must not have the key '{text}'")));
    Some(if reader.is_map {
        RuleKind::Any(vec![lacks_key(arguments, text)])
    } else {
        RuleKind::Not(Box::new(implied(arguments, RuleKind::Substring(Placement::Anywhere, text))))
    })
}

fn lacks_key(arguments: &Arguments, key: String) -> Rule {
    let is_key = RuleKind::EnumValues(vec![Listed { value: Literal::Text(key), origin: arguments.span().into() }]);
    let is_other = RuleKind::Not(Box::new(implied(arguments, is_key)));
    implied(arguments, RuleKind::Keys(vec![implied(arguments, is_other)]))
}

fn credit_card(_: &mut Reader<'_>, arguments: &mut Arguments) -> Option<RuleKind> {
    keep_name(arguments, Some("Must be a card number".into()));
    let parts = [pattern(r"^[ -]*(?:\d[ -]*){12,19}$")?, RuleKind::Checksum(Checksum::Luhn)];
    let both = RuleKind::All(parts.map(|kind| implied(arguments, kind)).into());
    // Inside `any`, the two give one error.
    Some(RuleKind::Any(vec![implied(arguments, both)]))
}

fn non_control_character(_: &mut Reader<'_>, arguments: &mut Arguments) -> Option<RuleKind> {
    keep_name(arguments, Some("Must not contain control characters".into()));
    pattern(r"^[^\x00-\x1f\x7f-\x9f]*$")
}

fn ip(reader: &mut Reader<'_>, arguments: &mut Arguments) -> Format {
    let format = match ["v4", "v6"].map(|version| reader.flag(arguments, version)) {
        [true, false] => Format::Ipv4,
        [false, true] => Format::Ipv6,
        _ => return Format::Ip,
    };
    keep_name(arguments, None);
    format
}

fn schema(reader: &mut Reader<'_>, arguments: &mut Arguments) -> Option<GroupKind> {
    let skip_on_field_errors = reader.optional(arguments, "skip_on_field_errors", value::boolean).unwrap_or(true);
    Some(GroupKind::Custom { call: field_rules::call(reader, arguments)?, skip_on_field_errors })
}
