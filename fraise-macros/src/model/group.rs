//! The table of the rules on a struct or a variant. Their messages are in `fraise_runtime::error::group`.

use proc_macro2::Ident;

use super::declaration::Form::{Absent, Flag, List, Main, Named};
use super::declaration::{Argument, Arguments, Declaration, Label, Unnamed, table};
use super::operand::{Custom, FieldRef};

/// A rule on a struct or a variant.
#[derive(Clone, Debug)]
pub struct GroupRule {
    pub kind: GroupKind,
    pub label: Label,
}

/// What a group rule demands. No list of fields is empty or repeats a field.
#[derive(Clone, Debug)]
pub enum GroupKind {
    OneOf { fields: Vec<FieldRef>, enum_name: Option<Ident> },
    AnyOf(Vec<FieldRef>),
    AtMostOne(Vec<FieldRef>),
    ConditionalRequired { trigger: FieldRef, required: Vec<FieldRef> },
    RequiredIfAbsent { trigger: FieldRef, required: Vec<FieldRef> },
    Custom(Custom),
}

impl GroupKind {
    /// The fields that the rule names, a trigger first.
    pub fn members(&self) -> Vec<FieldRef> {
        match self {
            GroupKind::OneOf { fields, .. } | GroupKind::AnyOf(fields) | GroupKind::AtMostOne(fields) => fields.clone(),
            GroupKind::ConditionalRequired { trigger, required }
            | GroupKind::RequiredIfAbsent { trigger, required } => [std::slice::from_ref(trigger), required].concat(),
            GroupKind::Custom(_) => Vec::new(),
        }
    }

    /// The fields of which any one, by being always provided, leaves the rule nothing to check.
    pub fn decisive_members(&self) -> &[FieldRef] {
        match self {
            GroupKind::AnyOf(fields) => fields,
            GroupKind::OneOf { fields, .. } | GroupKind::ConditionalRequired { required: fields, .. } => {
                if fields.len() == 1 { fields } else { &[] }
            }
            GroupKind::RequiredIfAbsent { trigger, .. } => std::slice::from_ref(trigger),
            GroupKind::AtMostOne(_) | GroupKind::Custom(_) => &[],
        }
    }
}

pub type Row = Declaration<fn(&mut dyn Arguments) -> Option<GroupKind>>;

const FIELDS: Argument = Absent.of("fields", "");

pub const CALL: [Argument; 3] = [
    Main.of("function", "The function to call."),
    Flag.of("use_context", "Passes the type's `context` as a second argument."),
    Flag.of("skip_on_field_errors", "Runs only if the rules before it pass: on a type, those of its fields."),
];

table! {
    ONE_OF = Row::new("one_of", "Exactly one of the fields is provided.", |given| {
        let enum_name = given.enum_name();
        Some(GroupKind::OneOf { fields: given.fields("fields")?, enum_name })
    })
    .takes(
        "one_of(a, b)",
        &[FIELDS, Named.with("enum_name", None, "Generates `Author`, `AuthorRef`, `author()` and `take_author()`.")],
    )
    .unnamed(Unnamed::Values);
    ANY_OF = Row::new("any_of", "At least one of the fields is provided.", |given| given.fields("fields").map(GroupKind::AnyOf))
        .takes("any_of(a, b)", &[FIELDS])
        .unnamed(Unnamed::Values);
    AT_MOST_ONE = Row::new("at_most_one", "No more than one of the fields is provided.", |given| {
        given.fields("fields").map(GroupKind::AtMostOne)
    })
    .takes("at_most_one(a, b)", &[FIELDS])
    .unnamed(Unnamed::Values);
    CONDITIONAL_REQUIRED = Row::new("conditional_required", "One field needs others.", |given| {
        let (trigger, required) = (given.field("if_field_present"), given.fields("then_required"));
        Some(GroupKind::ConditionalRequired { trigger: trigger?, required: required? })
    })
    .takes(
        "conditional_required(if_field_present = a, then_required(b, c))",
        &[
            Named.of("if_field_present", "The field that needs the others."),
            List.of("then_required", "The fields that must then be provided."),
        ],
    );
    REQUIRED_IF_ABSENT = Row::new("required_if_absent", "Without one field, others are needed.", |given| {
        let (trigger, required) = (given.field("absent_field"), given.fields("then_required"));
        Some(GroupKind::RequiredIfAbsent { trigger: trigger?, required: required? })
    })
    .takes(
        "required_if_absent(absent_field = a, then_required(b, c))",
        &[
            Named.of("absent_field", "The field that the others stand in for."),
            List.of("then_required", "The fields that must be provided without it."),
        ],
    );
    CUSTOM = Row::new("custom", "Calls a `fn(&Self) -> Result<(), ValidationErrors>`.", |given| given.call().map(GroupKind::Custom))
        .takes("custom(function = path)", &CALL)
        .rust();
    CUSTOM_ASYNC = Row::new("custom_async", "Awaits an `async fn(&Self, &Context)`, once all other rules have passed.", |given| {
        given.call().map(|call| GroupKind::Custom(awaited(call)))
    })
    .takes("custom_async(function = path)", &[CALL[0]])
    .rust();
}

/// An async function always gets the context.
pub fn awaited(call: Custom) -> Custom {
    Custom { is_async: true, use_context: true, ..call }
}
