//! Runs the plan that a search has found, and warns of what it misses.

use core::marker::PhantomData;
use core::ops::Deref;

use fraise_runtime::error::Report;

use super::plan::{Complete, Empty, Nested, Plan};

/// A search that has ended with the plan `P`. It is a probe that falls back to [`Warning`].
pub struct Found<P>(PhantomData<P>);
pub struct Warning<P>(PhantomData<P>);

impl<P> Default for Found<P> {
    #[inline]
    fn default() -> Self {
        Found(PhantomData)
    }
}

impl<P> Deref for Found<P> {
    type Target = Warning<P>;

    #[inline]
    fn deref(&self) -> &Warning<P> {
        &Warning(PhantomData)
    }
}

impl<P> Found<P> {
    #[inline]
    #[must_use]
    pub fn step(self) -> Self {
        self
    }

    #[inline]
    #[must_use]
    pub fn nested<T: ?Sized>(self, _: &T) -> Self
    where
        P: Nested<true>,
    {
        self
    }
}

/// Declares a method that runs the plan, and returns whether to stop.
macro_rules! check {
    ($(#[$attribute:meta])* $name:ident) => {
        $(#[$attribute])*
        #[inline]
        pub fn $name<'v, T: ?Sized, C>(&self, value: &'v T, field: &'static str, mut context: C, report: &mut Report) -> bool
        where
            P: Plan<'v, T, C>,
        {
            !P::IS_EMPTY && report.descend(field, |report| P::run(value, &mut context, report))
        }
    };
}

impl<P: Complete> Found<P> {
    check!(check);
}

impl<P: Empty> Found<P> {
    check!(check_unsent);
}

impl<P> Warning<P> {
    check!(
        #[deprecated(
            note = "this field holds a type with rules, and they cannot run: it is in a lock, in a container \
                             that fraise cannot walk or has no feature on for, or in a generic type whose field lacks \
                             `nested` or whose bounds are unmet. Check it in a `custom` function, and put \
                             `#[validate(skip)]` on the field"
        )]
        check
    );
    check!(
        #[deprecated(note = "serde skips this field, so no client can make it pass the rules of its type. Put \
                             `#[validate(skip)]` on it, or `#[validate(nested)]` to check it all the same")]
        check_unsent
    );
}
