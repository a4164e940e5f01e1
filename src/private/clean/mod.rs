//! Changes a value before its rules are checked, wherever a `Valid` is made.
//!
//! Cleaning needs `&mut`, and so cannot reach into a shared `Arc`, a set or a user's `Wrapper`. The checks that follow
//! refuse such a value unless it is clean already.

pub(crate) mod contents;
pub(crate) mod members;
mod search;
mod text;

use fraise_runtime::error::Report;

pub use self::members::Members;
pub use self::search::{argument, children, element};
pub use self::text::{TextStep, Tidy, if_tidy, state};
use super::context::Child;

/// A probe that cleans a value if it has rules of its own.
#[inline]
pub fn child<T: ?Sized>(value: &mut T) -> MaybeChild<'_, T> {
    MaybeChild(value)
}

pub struct MaybeChild<'v, T: ?Sized>(&'v mut T);

impl<T: Child + ?Sized> MaybeChild<'_, T> {
    #[inline]
    pub fn clean(self, report: &mut Report) {
        report.clean(|report| self.0.clean(report));
    }
}

pub trait NoChild: Sized {
    #[inline]
    fn clean(self, _: &mut Report) {}
}

impl<T: ?Sized> NoChild for MaybeChild<'_, T> {}

/// Records that the value in `field` is not clean, and returns whether to stop.
#[cold]
pub fn refuse(field: &'static str, report: &mut Report) -> bool {
    let error =
        crate::ValidationError::new("clean").__with_default("invalid", "Must be clean, as it cannot be changed here");
    report.absorb(field, error.into())
}
