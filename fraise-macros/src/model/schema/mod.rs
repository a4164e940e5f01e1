//! Types that are read and written as GraphQL inputs.

#[cfg(feature = "graphql")]
mod inputs;
mod one_of;
#[cfg(feature = "graphql")]
mod value;

#[cfg(feature = "graphql")]
pub use self::inputs::{
    Docs, EnumType, EnumValue, IdTarget, InputField, InputType, LeftOut, Name, Scalar, Schema, Shape, TypeRef,
};
pub use self::one_of::{Alternative, Directed, OneOf};
#[cfg(feature = "graphql")]
pub use self::value::{Entry, MAX_NESTING, SourceText, Value, ValueKind};
