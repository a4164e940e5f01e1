//! Lets rustc choose by a type that the macro cannot see.
//!
//! This is *autoderef specialisation*. A *probe* is a value with a method that exists only under some trait bound, and
//! that dereferences to a value with a method of the same name. A call takes the first one whose bound holds.
//!
//! rustc follows all those `Deref`s before it tries the first method, so each case costs time, even if an earlier one
//! holds. The probes that nearly every field gets use the order of receivers instead. For each type, rustc tries its
//! inherent method, and then that of a trait by value, by `&` and by `&mut`. It stops at the first that applies.

use core::marker::PhantomData;
use core::ops::Deref;

/// A probe that tries a list of [`Case`]s on a `Subject`.
///
/// A case gives the probe to go on with, so a chain of `.step()` calls is a loop that runs in the type checker.
/// The macro cannot know how many steps are needed, so it writes enough for any type. The loop ends in a type whose
/// `step` does nothing, and costs rustc about a twentieth of a real step. A real step costs more the longer the probe's
/// type is, and more again if it has a lifetime.
pub struct Probe<Cases, Subject>(PhantomData<fn(Cases, Subject)>);

/// One thing that a subject may be. It is implemented only for the subjects that are such a thing.
pub trait Case<Subject> {
    type Next: Default;
}

impl<Cases, Subject> Probe<Cases, Subject> {
    pub(crate) const START: Self = Probe(PhantomData);
}

impl<Cases, Subject> Default for Probe<Cases, Subject> {
    #[inline]
    fn default() -> Self {
        Self::START
    }
}

impl<First, Rest, Subject> Deref for Probe<(First, Rest), Subject> {
    type Target = Probe<Rest, Subject>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &Probe(PhantomData)
    }
}

impl<First: Case<Subject>, Rest, Subject> Probe<(First, Rest), Subject> {
    #[inline]
    pub fn step(&self) -> First::Next {
        First::Next::default()
    }
}

/// What follows if a probe's inherent `settle` does not apply.
pub trait Settle<Why>: Sized {
    type Next: Default;

    #[inline]
    fn settle(self) -> Self::Next {
        Self::Next::default()
    }
}

/// A list of types, as nested pairs.
macro_rules! list {
    () => { () };
    ($first:ty $(, $rest:ty)* $(,)?) => { ($first, $crate::__private::probe::list!($($rest),*)) };
}
pub(crate) use list;

/// Makes the tuple struct `$outer` dereference to its first field, whose methods are tried if its own do not apply.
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
pub(crate) use falls_back;
