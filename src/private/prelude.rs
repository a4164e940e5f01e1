//! The names that are in scope for generated code, which imports them all at once.
//!
//! Each segment of a path adds to users' build time, so what nearly every field needs has a name of its own here.

pub use core::option::Option::Some as __Some;
pub use core::primitive::bool as __bool;

pub use fraise_runtime::error::Param::Integer as __Integer;
pub use fraise_runtime::error::{Report as __Report, Site as __Site};

pub use super::children::{
    Namesakes as _, Never as __Never, Standard as __Standard, bare as __bare, layered as __layered, never as __never,
    outcome as __outcome,
};
pub use super::clean::{NoChild as _, child as __child_in};
#[cfg(feature = "json")]
pub use super::inspect::{
    Format as __Format, List as __List, Map as __Map, Node as __Node, Otherwise as _, Probe as __Probe,
    Through as __Through,
};
pub use super::length::{chars as __has_chars, elements as __has_elements};
pub use super::plain::{Detour as _, plain as __plain};
pub use super::probe::Settle as _;
pub use crate::__private as __fraise;
