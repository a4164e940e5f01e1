//! Settles the usual fields without a search: `Option<String>`, `Vec<Item>`, `Option<Uuid>`.
//!
//! rustc's time for a step grows with the size of the probe's type, and the search keeps its whole stack there. These
//! probes hold only the field's type, and hand over to the search whatever they cannot settle.

use core::marker::PhantomData;
use core::ops::Deref;

use fraise_runtime::error::Report;

use super::audit::{Audit, Namesake};
use super::cases::{Generic, NamesakeSearch, Search};
use super::holder::{Holder, Layer, Scalar, Whole};
use crate::__private::context::Child;
use crate::__private::probe::{Case, Probe, Settle, list};
use crate::Validate;
use crate::field::Wrapper;

/// A probe for a field that is spelt with standard names only, which may still be a user's own types.
pub struct Standard<'v, T: ?Sized>(PhantomData<fn(&T) -> &'v ()>);

impl<T: Scalar + ?Sized> Standard<'_, T> {
    pub const SEARCH: NoChildren = NoChildren;
}

/// rustc takes this constant where the bound of the inherent one does not hold.
pub trait Namesakes<'v, T: ?Sized> {
    const SEARCH: NamesakeSearch<'v, T> = Probe::START;
}

impl<'v, T: ?Sized> Namesakes<'v, T> for Standard<'v, T> {}

/// Starts on a field whose type has no arguments.
pub fn bare<T: ?Sized>(_: &T) -> Field<T, T, ()> {
    Field(PhantomData)
}

/// Starts on a field that is spelt as standard holders around a `Leaf` without arguments. `Depth` is the number of the
/// holders, written as nested tuples.
pub fn layered<T: ?Sized, Leaf: ?Sized, Depth>(_: &T) -> Field<T, Leaf, Depth> {
    Field(PhantomData)
}

/// A field of type `T`, which is spelt as `Depth` holders around a `Leaf`.
///
/// Code that uses it is never borrow-checked, so `'static` will do for any lifetime.
pub struct Field<T: ?Sized, Leaf: ?Sized, Depth>(PhantomData<fn(&T, &Leaf, Depth)>);

/// A type that really is this many [`Layer`]s around a `Leaf`.
pub trait Around<Leaf: ?Sized, Depth> {}

impl<T: ?Sized> Around<T, ()> for T {}
impl<T: Layer<Inner: Around<Leaf, Depth>> + ?Sized, Leaf: ?Sized, Depth> Around<Leaf, (Depth,)> for T {}

impl<T: Around<Leaf, Depth> + ?Sized, Leaf: Whole + ?Sized, Depth> Field<T, Leaf, Depth> {
    pub fn settle(self) -> Validated {
        Validated
    }
}

// To choose this impl, rustc only asks whether there is any `Why`, and it remembers the answer for each leaf. If there
// are several, the next step picks one.
impl<T: Around<Leaf, Depth> + ?Sized, Leaf: Is<Why> + ?Sized, Depth, Why> Settle<Why> for Field<T, Leaf, Depth> {
    type Next = Probe<Reasons, Unsettled<T, Leaf, Why>>;
}

impl<T: Around<Leaf, Depth> + ?Sized, Leaf: ?Sized, Depth> Settle<()> for &Field<T, Leaf, Depth> {
    type Next = NoChildren;
}

impl<T: ?Sized, Leaf: ?Sized, Depth> Settle<()> for &mut Field<T, Leaf, Depth> {
    type Next = Search<'static, T, Audit<Namesake, Leaf>>;
}

/// A leaf that is no dead end, for the reason `Why`.
pub trait Is<Why> {}

/// A field of type `T` with such a leaf.
pub struct Unsettled<T: ?Sized, Leaf: ?Sized, Why>(PhantomData<fn(&T, &Leaf, Why)>);

/// These follow the cases of the search, so that both come to the same plan.
type Reasons = list![IsHolder, IsGeneric, IsValidated, IsChild, IsWrapper, IsPointer, IsIterable];

macro_rules! reasons {
    ($($why:ident [$($bounds:tt)*];)*) => {$(
        pub struct $why;

        impl<Leaf: ?Sized> Is<$why> for Leaf where $($bounds)* {}

        impl<T: ?Sized, Leaf: Is<$why> + ?Sized> Case<Unsettled<T, Leaf, $why>> for $why {
            type Next = Search<'static, T, ()>;
        }
    )*};
}

reasons! {
    IsHolder[Leaf: Holder];
    IsGeneric[Leaf: Generic];
    IsChild[Leaf: Child];
    IsWrapper[Leaf: Wrapper];
    IsPointer[Leaf: Deref];
    IsIterable[Leaf: 'static, &'static Leaf: IntoIterator];
}

/// The leaf has a `Validate` that is written by hand, or derived for a type with parameters.
pub struct IsValidated;

impl<T: ?Sized, Leaf: Validate + ?Sized> Case<Unsettled<T, Leaf, IsChild>> for IsValidated {
    type Next = Validated;
}

/// The field holds nothing with rules.
#[derive(Default)]
pub struct NoChildren;
/// The field's own `Validate` reaches all that it holds.
#[derive(Default)]
pub struct Validated;

macro_rules! ends {
    ($($end:ty),*) => {$(
        impl $end {
            #[inline]
            #[must_use]
            pub fn step(self) -> Self {
                self
            }

            // A type that implements `Validate` has no async rules.
            super::wait::waits_for_nothing!();

            #[inline]
            #[must_use]
            pub fn nested<T: Validate + ?Sized>(self, _: &T) -> Self {
                self
            }
        }
    )*};
}

ends!(NoChildren, Validated);

impl NoChildren {
    #[inline]
    pub fn check<T: ?Sized, C>(self, _: &T, _: &'static str, _: C, _: &mut Report) -> bool {
        false
    }
}

impl Validated {
    /// Returns whether to stop.
    #[inline]
    pub fn check<T: Validate + ?Sized, C>(self, child: &T, field: &'static str, _: C, report: &mut Report) -> bool {
        report.descend(field, |report| child.__check(report))
    }
}
