//! Writes the code for a model. It cannot fail.
//!
//! The code names everything through `__fraise`, so that nothing in the user's scope can change its
//! meaning.

mod access;
mod assertion;
mod bounds;
mod check;
mod children;
mod clean;
mod code;
mod compare;
mod condition;
#[cfg(feature = "json")]
pub mod describe;
mod editor;
mod enum_name;
mod failure;
mod generics;
#[cfg(feature = "graphql")]
pub mod graphql;
mod group;
#[cfg(feature = "json")]
mod inspect;
#[cfg(feature = "serde")]
pub mod one_of;
mod predicate;
mod record;
mod request;
mod scope;
mod validate;
#[cfg(feature = "validator")]
mod validator;
pub mod vocabulary;
mod wait;

#[cfg(feature = "serde")]
pub use self::code::scoped;
pub use self::validate::validate;
