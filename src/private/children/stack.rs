//! The stack of the search: what is left to visit, and what has been found on the way.

use core::marker::PhantomData;

use super::plan::{And, OutOfReach, Via};
use super::result::Found;
use crate::__private::probe::Probe;

/// The search is at a `T`, which is borrowed for `'v`.
///
/// `Seen` is the foreign type that it has entered last, by which it notices a type that holds itself. `Stack` is what
/// it has left to do afterwards.
pub struct At<'v, T: ?Sized, Seen: ?Sized, Stack>(PhantomData<fn(&T, &Seen, Stack) -> &'v ()>);

/// A list of the parts of a type, which ends in `()`. This one is a `T` that the edge `E` leads to.
pub struct Part<E, T: ?Sized, Rest = ()>(PhantomData<fn(E, &T, Rest)>);
/// A part that no edge leads to. It is searched all the same, so that a child in it gets a warning.
pub struct Hidden<T: ?Sized, Rest = ()>(PhantomData<fn(&T, Rest)>);

/// Visits a list of parts, adds what it finds to the plan `P`, and then goes on with `S`.
pub trait Visit<'v, P, Seen: ?Sized, S: Stack> {
    type Next: Default;
}

pub trait Stack {
    /// What each type is tried for.
    type Cases;
}

/// Continues the search, once the type at hand is found to have the plan `P`.
pub trait Resume<'v, P>: Stack {
    type Next: Default;
}

pub struct Bottom<Cases>(Cases);
/// A holder of which one part, reached by `How`, is being searched. `Earlier` is the plan for the parts before that
/// one, and `Rest` lists those after it.
pub struct Frame<How, Rest, Earlier, Seen: ?Sized, Below>(PhantomData<fn(How, Rest, Earlier, &Seen, Below)>);

impl<Cases> Stack for Bottom<Cases> {
    type Cases = Cases;
}

impl<Cases, P> Resume<'_, P> for Bottom<Cases> {
    type Next = Found<P>;
}

impl<How, Rest, Earlier, Seen: ?Sized, Below: Stack> Stack for Frame<How, Rest, Earlier, Seen, Below> {
    type Cases = Below::Cases;
}

impl<'v, P, How, Rest, Earlier, Seen: ?Sized, Below: Stack> Resume<'v, P> for Frame<How, Rest, Earlier, Seen, Below>
where
    Rest: Visit<'v, And<Earlier, How, P>, Seen, Below>,
{
    type Next = Rest::Next;
}

impl<'v, P, Seen: ?Sized, S: Resume<'v, P>> Visit<'v, P, Seen, S> for () {
    type Next = S::Next;
}

impl<'v, P, Seen: ?Sized, S: Stack, E, T: ?Sized, Rest> Visit<'v, P, Seen, S> for Part<E, T, Rest> {
    type Next = Probe<S::Cases, At<'v, T, Seen, Frame<Via<E>, Rest, P, Seen, S>>>;
}

impl<'v, P, Seen: ?Sized, S: Stack, T: ?Sized, Rest> Visit<'v, P, Seen, S> for Hidden<T, Rest> {
    type Next = Probe<S::Cases, At<'v, T, Seen, Frame<OutOfReach, Rest, P, Seen, S>>>;
}

/// A state of the search that is not its end.
pub trait Unfinished {}

impl<T: ?Sized, Seen: ?Sized, S> Unfinished for At<'_, T, Seen, S> {}

impl<Cases, State: Unfinished> Probe<Cases, State> {
    #[must_use]
    pub fn nested<V: ?Sized>(self, _: &V) -> Self {
        self
    }

    /// The steps ran out before the search ended.
    #[deprecated(note = "this field's type is nested too deeply behind aliases for fraise to search it for rules. \
                         Write the type out, put a part of it into a struct that derives `Validate`, or put \
                         `#[validate(skip)]` on the field")]
    pub fn check<V: ?Sized, C, R>(&self, _: &V, _: &'static str, _: C, _: &mut R) -> bool {
        false
    }

    super::wait::waits_for_nothing!();

    pub fn check_unsent<V: ?Sized, C, R>(&self, _: &V, _: &'static str, _: C, _: &mut R) -> bool {
        false
    }
}
