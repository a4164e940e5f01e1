//! The input types of a schema, with every name resolved.

use std::fmt::{self, Display};

use proc_macro2::Ident;

use super::Value;
use crate::diagnostics::Origin;
use crate::model::{GroupRule, Kind, Rule, Type};

/// Everything that `graphql_inputs!` generates. Types refer to one another by position.
#[derive(Default)]
pub struct Schema {
    pub inputs: Vec<InputType>,
    pub enums: Vec<EnumType>,
    pub scalars: Vec<Scalar>,
    pub id_targets: Vec<IdTarget>,
    pub left_out: Vec<LeftOut>,
}

/// An input that `only` leaves out. It is neither checked nor generated, but a rule file's key may mean it.
pub struct LeftOut {
    pub name: String,
    pub fields: Vec<String>,
}

/// What a type, a field or an enum value is called.
#[derive(Clone)]
pub struct Name {
    pub graphql: String,
    pub rust: Ident,
    pub origin: Origin,
}

/// What the schema says of a type, a field or an enum value.
#[derive(Clone, Default)]
pub struct Docs {
    pub description: Option<String>,
    /// The reason, if it is deprecated.
    pub deprecation: Option<String>,
}

/// An `input`, with its extensions.
pub struct InputType {
    pub name: Name,
    pub docs: Docs,
    pub is_one_of: bool,
    pub fields: Vec<InputField>,
    pub rules: Vec<GroupRule>,
    /// The values inside its fields that its rules read.
    pub reached: Vec<crate::model::reach::Reach>,
}

/// A field of an `input`. In a `@oneOf` input it is nullable, has no default, and its Rust name is a variant's.
pub struct InputField {
    pub name: Name,
    pub docs: Docs,
    pub ty: TypeRef,
    /// Once checked it is coerced, but for the fields that an object leaves to their own defaults.
    pub default: Option<Value>,
    /// Whether the field's type holds the field's owner, with no list between them.
    pub is_boxed: bool,
    pub rules: Vec<Rule>,
}

/// The type of a field or of a list's element.
#[derive(Clone, PartialEq)]
pub struct TypeRef {
    pub is_nullable: bool,
    pub shape: Shape,
}

impl TypeRef {
    /// What is inside all the lists.
    pub fn leaf(&self) -> &Shape {
        match &self.shape {
            Shape::List(element) => element.leaf(),
            leaf => leaf,
        }
    }
}

/// A type without its `!`.
#[derive(Clone, PartialEq)]
pub enum Shape {
    Int,
    Float,
    String,
    Boolean,
    Id,
    GlobalId(usize),
    Scalar(usize),
    Enum(usize),
    Input(usize),
    List(Box<TypeRef>),
}

/// An `enum` that an input uses.
pub struct EnumType {
    pub name: Name,
    pub docs: Docs,
    pub values: Vec<EnumValue>,
}

/// One value of an `enum`.
pub struct EnumValue {
    pub name: Name,
    pub docs: Docs,
}

/// A custom scalar that an input uses.
pub struct Scalar {
    pub name: String,
    /// The Rust type that the user chose, and what the macro can tell about it. Otherwise it is any JSON.
    pub mapping: Option<(syn::Type, Type)>,
}

impl Scalar {
    /// Whether the user's type may implement `Validate`, or hold one that does.
    pub fn may_have_rules(&self) -> bool {
        self.mapping.as_ref().is_some_and(|(_, ty)| ty.kind == Kind::Opaque || ty.has_opaque_part())
    }
}

/// A type that `@idOf` names.
pub struct IdTarget {
    pub name: Name,
    /// The object types that it stands for.
    pub objects: Vec<String>,
}

impl Schema {
    /// A type as the schema writes it, such as `[Int!]`.
    pub fn spell<'a>(&'a self, ty: &'a TypeRef) -> impl Display + 'a {
        Spelled(self, ty)
    }
}

struct Spelled<'a>(&'a Schema, &'a TypeRef);

impl Display for Spelled<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Spelled(schema, ty) = self;
        match &ty.shape {
            Shape::Int => f.write_str("Int"),
            Shape::Float => f.write_str("Float"),
            Shape::String => f.write_str("String"),
            Shape::Boolean => f.write_str("Boolean"),
            Shape::Id | Shape::GlobalId(_) => f.write_str("ID"),
            Shape::Scalar(index) => f.write_str(&schema.scalars[*index].name),
            Shape::Enum(index) => f.write_str(&schema.enums[*index].name.graphql),
            Shape::Input(index) => f.write_str(&schema.inputs[*index].name.graphql),
            Shape::List(element) => write!(f, "[{}]", Spelled(schema, element)),
        }?;
        f.write_str(if ty.is_nullable { "" } else { "!" })
    }
}
