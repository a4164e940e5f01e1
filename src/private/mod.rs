//! All that generated code may name. Not a public API: it changes with the macros.
//!
//! A macro cannot see types, so several modules here let rustc choose. Each has a *probe*: a value
//! with a method that exists only under some trait bound, and that dereferences to another value
//! with a method of the same name. A call takes the first one whose bound holds.

#![allow(clippy::must_use_candidate, reason = "only generated code calls these")]
#![allow(clippy::unused_self, clippy::unnecessary_wraps, reason = "the methods of one probe share a signature")]

pub mod assertion;
mod children;
pub(crate) mod collection;
mod compare;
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
pub mod length;
pub mod number;
mod param;
mod peel;
mod slot;
mod tuple;
mod unique;

pub use core::clone::Clone;
pub use core::cmp::{Ordering, PartialEq};
pub use core::convert::From;
pub use core::fmt::{self, Debug};
pub use core::marker::Copy;
pub use core::matches;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::*;
pub use core::result::Result::{self, Err, Ok};

pub use fraise_runtime::error::Param::{Bool, Decimal, Integer, List, Text as Str};
pub use fraise_runtime::error::Wording::{self, Plain, Template};
pub use fraise_runtime::error::{Param, Report, Site, Step, ValidationError, ValidationErrors, group};
pub use fraise_runtime::{checksum, pattern};
#[cfg(feature = "serde")]
pub use serde;
#[cfg(feature = "json")]
pub use serde_json;

pub use self::children::{CheckIn, Child, Lend, LendMut, check_in, children, children_of, key_children};
pub use self::collection::Collection;
pub use self::compare::{pair, same};
pub use self::custom::{Outcome, argument};
pub use self::each::{all_items, all_keys, entries};
pub use self::param::param;
pub use self::peel::{peel, peel_option};
pub use self::slot::Slot;
pub use self::tuple::tuples;
pub use self::unique::unique;
#[cfg(feature = "json")]
pub use crate::Describe;
pub use crate::Validate;
#[cfg(feature = "serde")]
pub use crate::de::reject;

pub type Verdict = Result<(), ValidationErrors>;

/// The body of every derived `validate`.
#[inline]
pub fn validate<T: Validate + ?Sized>(value: &T) -> Verdict {
    let mut report = Report::full();
    value.__check(&mut report);
    report.finish()
}

/// A value that string rules can read.
#[diagnostic::on_unimplemented(
    message = "this rule needs a string, but the value is `{Self}`",
    label = "not a string",
    note = "implement `AsRef<str>` or `fraise::field::Wrapper` for `{Self}`"
)]
pub trait Text {
    fn text(&self) -> &str;
}

#[diagnostic::do_not_recommend]
impl<T: AsRef<str> + ?Sized> Text for T {
    #[inline]
    fn text(&self) -> &str {
        self.as_ref()
    }
}

/// Declares that `$outer`, a tuple struct, falls back to its only field.
macro_rules! falls_back {
    ([$($generics:tt)*] $outer:ty => $inner:ty) => {
        impl<$($generics)*> core::ops::Deref for $outer {
            type Target = $inner;

            #[inline]
            fn deref(&self) -> &$inner {
                &self.0
            }
        }
    };
}
use falls_back;
