//! What a type may turn out to be, in the order in which the search tries it.

use core::marker::PhantomData;

use super::edge::{Edge, Elements, Hashed, Inner, Keys, Ordered, Values};
use super::holder::{Entries, Holder, Scalar, Whole};
use super::plan::{DeadEnd, Nothing, Own, Scalars};
use super::stack::{At, Bottom, Frame, Part, Resume, Stack, Visit};
use crate::__private::context::Child;
use crate::__private::probe::{Case, Probe, list};
use crate::__private::route::{Here, IntoTarget, IntoWrapper};
use crate::__private::walk::{ByDebug, ByDisplay, Unnamed};

/// A standard map is entered even though it implements `Validate`, since that impl cannot run the rules of its keys.
type Cases = list![
    IsScalar,
    IsHolder,
    IsGeneric,
    IsChild,
    IsRecursive,
    Enters<Inner<IntoWrapper>>,
    Enters<Inner<IntoTarget>>,
    IsIterable,
    IsDeadEnd,
];

type GenericCases = list![IsGenericChild, HasUnmetBounds];

type IterableCases = list![
    Enters<Elements<Ordered>>,
    Enters<Elements<Hashed>>,
    IsMap<Ordered, ByDisplay>,
    IsMap<Ordered, ByDebug>,
    IsMap<Ordered, Unnamed>,
    IsMap<Hashed, ByDisplay>,
    IsMap<Hashed, ByDebug>,
    IsMap<Hashed, Unnamed>,
    IsDeadEnd,
];

/// The stack at the start of a search. It holds the `Audits`, which are visited after the field itself.
type Start<Audits> = Frame<super::plan::Via<Inner<Here>>, Audits, Nothing, Nothing, Bottom<Cases>>;

/// The search of a field of type `T`, before its first step.
pub type Search<'v, T, Audits> = Probe<Cases, At<'v, T, Nothing, Start<Audits>>>;

/// The same where a standard name stands for another type. The macro has allowed no steps for holders that this hides.
pub type NamesakeSearch<'v, T> = Probe<(IsWhole, Cases), At<'v, T, Nothing, Start<()>>>;

/// Starts the search of a field.
#[inline]
pub fn search<T: ?Sized, Audits>(_: &T) -> Search<'_, T, Audits> {
    Probe::default()
}

/// Starts the search of a field whose type is in the user's `where` clause. That bound may be all that is known of the
/// type, so it is tried as a child first.
#[inline]
pub fn search_as_bounded<T: ?Sized, Audits>(_: &T) -> Probe<(IsChild, Cases), At<'_, T, Nothing, Start<Audits>>> {
    Probe::default()
}

/// The derive implements this for a generic type, to say what may go unchecked in it. Both types are lists of
/// [`Hidden`](super::Hidden) parts.
pub trait Generic {
    /// The parameters that it holds and does not validate.
    type Unchecked;
    /// All that goes unchecked if its arguments do not meet the bounds of its `Validate`.
    type Unmet;
}

/// Stands for a generic type's own rules among its [`Generic::Unmet`].
pub struct OwnRules;

impl Child for OwnRules {}

pub struct IsScalar;
pub struct IsHolder;
pub struct IsGeneric;
pub struct IsGenericChild;
pub struct HasUnmetBounds;
pub struct IsChild;
pub struct IsWhole;
/// A type without the derive that holds itself. There is nothing new below it.
pub struct IsRecursive;
pub struct Enters<E>(E);
pub struct IsIterable;
pub struct IsMap<O, S>(PhantomData<(O, S)>);
pub struct IsDeadEnd;

/// Declares a case that ends the search of a type with a plan.
macro_rules! ends {
    ($($case:ty $(: $bound:path)? => $plan:ty;)*) => {$(
        impl<'v, T: ?Sized $(+ $bound)?, Seen: ?Sized, S: Resume<'v, $plan>> Case<At<'v, T, Seen, S>> for $case {
            type Next = S::Next;
        }
    )*};
}

ends! {
    IsScalar: Scalar => Scalars<T>;
    IsChild: Child => Own;
    IsWhole: Whole => Own;
    IsDeadEnd => DeadEnd<T>;
}

impl<'v, T: ?Sized, S: Resume<'v, Nothing>> Case<At<'v, T, T, S>> for IsRecursive {
    type Next = S::Next;
}

/// Declares a case that goes on with the parts of a type, after a plan for the type itself.
macro_rules! visits {
    ($($case:ty: [$($bounds:tt)*] => $plan:ty, $parts:ty;)*) => {$(
        impl<'v, T: ?Sized + $($bounds)*, Seen: ?Sized, S: Stack> Case<At<'v, T, Seen, S>> for $case
        where
            $parts: Visit<'v, $plan, Seen, S>,
        {
            type Next = <$parts as Visit<'v, $plan, Seen, S>>::Next;
        }
    )*};
}

visits! {
    IsHolder: [Holder] => Nothing, T::Parts;
    IsGenericChild: [Generic + Child] => Own, T::Unchecked;
    HasUnmetBounds: [Generic] => DeadEnd<T>, T::Unmet;
}

impl<'v, T: Generic + ?Sized, Seen: ?Sized, S> Case<At<'v, T, Seen, S>> for IsGeneric {
    type Next = Probe<GenericCases, At<'v, T, Seen, S>>;
}

impl<'v, T: ?Sized + 'v, Seen: ?Sized, S> Case<At<'v, T, Seen, S>> for IsIterable
where
    &'v T: IntoIterator,
{
    type Next = Probe<IterableCases, At<'v, T, Seen, S>>;
}

impl<'v, E: Edge<'v, T>, T: ?Sized, Seen: ?Sized, S: Stack> Case<At<'v, T, Seen, S>> for Enters<E> {
    type Next = <Part<E, E::Part> as Visit<'v, Nothing, T, S>>::Next;
}

impl<'v, O, K, T: ?Sized, Seen: ?Sized, S: Stack> Case<At<'v, T, Seen, S>> for IsMap<O, K>
where
    Keys<O, K>: Edge<'v, T>,
    Values<O, K>: Edge<'v, T>,
{
    type Next =
        <Entries<O, K, PartOf<'v, Keys<O, K>, T>, PartOf<'v, Values<O, K>, T>> as Visit<'v, Nothing, T, S>>::Next;
}

type PartOf<'v, E, T> = <E as Edge<'v, T>>::Part;
