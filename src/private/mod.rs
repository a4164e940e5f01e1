//! All that generated code may name. Not a public API: it changes with the macros.
//!
//! A macro cannot see types, so several modules here let rustc choose the code for a type. `probe` explains how.

#![allow(clippy::must_use_candidate, reason = "only generated code calls these")]
#![allow(clippy::unused_self, clippy::unnecessary_wraps, reason = "the methods of one probe share a signature")]
#![allow(clippy::type_complexity, reason = "the state of a probe is in its type")]

mod address;
pub mod assertion;
pub mod children;
pub mod clean;
pub(crate) mod collection;
mod compare;
mod context;
mod custom;
mod each;
pub mod editor;
#[cfg(feature = "json")]
pub mod export;
#[cfg(feature = "graphql")]
pub mod fingerprint;
pub mod format;
#[cfg(feature = "serde")]
pub mod input;
#[cfg(feature = "json")]
pub mod inspect;
pub mod length;
pub mod null;
pub mod number;
mod param;
pub mod peel;
mod plain;
pub mod prelude;
pub(crate) mod probe;
mod regex;
mod route;
#[cfg(feature = "axum")]
pub mod send;
mod slot;
mod text;
pub(crate) mod unchecked_keys;
mod unique;
#[cfg(feature = "validator")]
pub mod validator;
pub mod wait;
pub(crate) mod walk;

pub use core::clone::Clone;
pub use core::cmp::{Ordering, PartialEq};
pub use core::convert::From;
pub use core::default::Default;
pub use core::fmt::{self, Debug};
pub use core::future::Future;
pub use core::marker::{Copy, Send, Sized};
pub use core::matches;
pub use core::ops::FnOnce;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::*;
pub use core::result::Result::{self, Err, Ok};

pub use fraise_runtime::error::Param::{Bool, Decimal, List, Text as Str};
pub use fraise_runtime::error::{Param, Report, Step, ValidationError, ValidationErrors, group};
pub use fraise_runtime::{checksum, pattern};
#[cfg(feature = "serde")]
pub use serde;
#[cfg(feature = "json")]
pub use serde_json;

pub use self::address::address;
pub use self::compare::{pair, pair_with_name, same};
pub use self::context::{CheckIn, Child, Lend, LendMut, Waiting, Waits, check_in};
pub use self::custom::{Outcome, argument};
pub use self::each::{all_items, all_keys, entries};
pub use self::param::param;
pub use self::regex::regex;
pub use self::slot::Slot;
pub use self::text::Text;
pub use self::unchecked_keys::AlwaysValid;
pub use self::unique::{unique, unique_by};
#[cfg(feature = "json")]
pub use crate::Describe;
pub use crate::Validate;
#[cfg(feature = "async-graphql")]
pub use crate::async_graphql::graphql_type;
#[cfg(feature = "serde")]
pub use crate::de::reject;
pub use crate::validate::validate;

pub type Verdict = Result<(), ValidationErrors>;
