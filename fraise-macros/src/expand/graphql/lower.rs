//! Makes of each input the model that a derive would have made of its Rust type.

use proc_macro2::TokenStream;

use super::settings::Call;
use crate::emit::graphql::Emitter;
use crate::model::schema::{InputField, InputType, Name, Schema, Shape, TypeRef};
use crate::model::{
    Body, Children, Field, FloatType, GroupRule, Input, IntegerType, Kind, Presence, Record, Step, Type, Variant,
};

/// `has_rules` says of each input whether it needs to be validated as a child.
pub fn input(schema: &Schema, input: &InputType, has_rules: &[bool], emitter: &Emitter<'_>, call: &Call) -> Input {
    let field = |field: &InputField| Field {
        member: syn::Member::Named(field.name.rust.clone()),
        name: field.name.graphql.clone(),
        wire_name: field.name.graphql.clone(),
        step: Step::Name(field.name.graphql.clone()),
        origin: field.name.origin.clone(),
        syntax: syntax(emitter.field_type(input, field), field),
        ty: field_type(schema, field),
        rules: field.rules.clone(),
        children: match *field.ty.leaf() {
            Shape::Input(child) if has_rules[child] => Children::Known,
            Shape::Scalar(scalar) if schema.scalars[scalar].may_have_rules() => Children::Detect,
            _ => Children::Skip,
        },
        is_read_by_its_type: false,
        reach: None,
    };
    let variant = |alternative: &InputField| {
        let mut only = Field { member: 0.into(), ..field(alternative) };
        only.ty = ty(schema, &TypeRef { is_nullable: false, ..alternative.ty.clone() });
        Variant {
            ident: alternative.name.rust.clone(),
            wire_name: only.wire_name.clone(),
            step: Step::None,
            record: record(&input.name, vec![only], Vec::new()),
        }
    };
    let body = if input.is_one_of {
        Body::Enum { variants: input.fields.iter().map(variant).collect(), rules: Vec::new() }
    } else {
        let record = record(&input.name, input.fields.iter().map(field).collect(), input.rules.clone());
        Body::Struct(record.with_reached(input.reached.clone()))
    };
    let mut lowered = Input { body, ..without_rules(&input.name, call) };
    lowered.settings.wire = Some(emitter.wire(input));
    lowered
}

/// Only the search for children reads the spelling, and only in a scalar that the user has mapped.
fn syntax(tokens: TokenStream, field: &InputField) -> syn::Type {
    let parsed = matches!(field.ty.leaf(), Shape::Scalar(_)).then(|| syn::parse2(tokens.clone()).ok());
    parsed.flatten().unwrap_or(syn::Type::Verbatim(tokens))
}

/// A type whose every value is valid.
pub fn without_rules(name: &Name, call: &Call) -> Input {
    Input {
        ident: name.rust.clone(),
        vis: syn::Visibility::Public(syn::token::Pub::default()),
        generics: syn::Generics::default(),
        settings: call.settings(),
        body: Body::Struct(record(name, Vec::new(), Vec::new())),
    }
}

fn record(name: &Name, fields: Vec<Field>, rules: Vec<GroupRule>) -> Record {
    Record { name: name.graphql.clone(), origin: name.origin.clone(), fields, rules }
}

/// A `Maybe` costs less to compile if it counts as one `Option`, which only a rule about null can tell from it.
fn field_type(schema: &Schema, field: &InputField) -> Type {
    let ty = ty(schema, &field.ty);
    if field.rules.iter().any(|rule| rule.kind.tells_null()) { Type { presence: Presence::Layered, ..ty } } else { ty }
}

fn ty(schema: &Schema, written: &TypeRef) -> Type {
    let inner = match &written.shape {
        Shape::Int => Type::always(IntegerType::named("i32").map_or(Kind::Opaque, Kind::Integer)),
        Shape::Float => Type::always(Kind::Float(FloatType::F64)),
        Shape::String | Shape::Id => Type::always(Kind::Text),
        Shape::Boolean => Type::always(Kind::Bool),
        Shape::List(element) => Type::always(Kind::List { element: Box::new(ty(schema, element)), length: None }),
        Shape::Scalar(index) => match &schema.scalars[*index].mapping {
            Some((_, mapped)) => mapped.clone(),
            None => Type::always(Kind::Opaque),
        },
        Shape::Enum(_) | Shape::Input(_) | Shape::GlobalId(_) => Type::always(Kind::Opaque),
    };
    if written.is_nullable { inner.optional() } else { inner }
}

/// For each input, whether validation can fail anywhere inside a value of it.
pub fn inputs_with_rules(schema: &Schema) -> Vec<bool> {
    let mut holders = vec![Vec::new(); schema.inputs.len()];
    let mut pending = Vec::new();
    for (owner, input) in schema.inputs.iter().enumerate() {
        let mut has_rules = !input.rules.is_empty();
        for field in &input.fields {
            has_rules |= !field.rules.is_empty();
            match *field.ty.leaf() {
                Shape::Input(target) => holders[target].push(owner),
                Shape::Scalar(scalar) => has_rules |= schema.scalars[scalar].may_have_rules(),
                _ => {}
            }
        }
        pending.extend(has_rules.then_some(owner));
    }
    let mut has_rules = vec![false; holders.len()];
    while let Some(input) = pending.pop() {
        if !std::mem::replace(&mut has_rules[input], true) {
            pending.extend(&holders[input]);
        }
    }
    has_rules
}
