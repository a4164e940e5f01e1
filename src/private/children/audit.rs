//! Looks for children in the arguments of a generic type that the search cannot enter.
//!
//! No trait tells what an `Either<Item, u8>` holds, but its spelling does. So the macro lists an *audit* for each
//! argument that may have rules. If the search could not enter the type around it, the argument is searched as a part
//! that is out of reach, and a child in it gets a warning.

use core::fmt::Display;
use core::marker::PhantomData;
use core::str::FromStr;

use super::cases::Generic;
use super::edge::{Edge, Elements, Hashed, Inner, Values};
use super::holder::{Holder, Scalar};
use super::plan::Empty;
use super::stack::{Hidden, Stack, Unfinished, Visit};
use crate::__private::context::Child;
use crate::__private::probe::{Case, Probe, list};
use crate::__private::route::{IntoTarget, IntoText, IntoWrapper};
use crate::__private::walk::Unnamed;

/// An entry in a list of parts, like [`Hidden`]. It says that `Outer` is spelt with the generic argument `Argument`,
/// and is passed over unless [`may_hold`] has found that `Outer` may hold one.
pub struct Audit<Outer: ?Sized, Argument: ?Sized, Rest = (), const MAY_HOLD: bool = true>(
    PhantomData<fn(&Outer, &Argument, Rest)>,
);

/// The audit of an `Argument` of `Outer`, after which the search goes on with `Rest`, the plan `P` and the stack `S`.
pub struct At<'v, Outer: ?Sized, Argument: ?Sized, Rest, P, S>(
    PhantomData<fn(&Outer, &Argument, Rest, P, S) -> &'v ()>,
);

impl<Outer: ?Sized, Argument: ?Sized, Rest, P, S> Unfinished for At<'_, Outer, Argument, Rest, P, S> {}

impl<'v, P, Seen: ?Sized, S: Stack, Outer: ?Sized, Argument: ?Sized, Rest> Visit<'v, P, Seen, S>
    for Audit<Outer, Argument, Rest, true>
{
    type Next = Probe<Cases, At<'v, Outer, Argument, Rest, P, S>>;
}

impl<'v, P, Seen: ?Sized, S: Stack, Outer: ?Sized, Argument: ?Sized, Rest: Visit<'v, P, Seen, S>> Visit<'v, P, Seen, S>
    for Audit<Outer, Argument, Rest, false>
{
    type Next = Rest::Next;
}

/// The reasons why `Outer` hides nothing, and at last the case that it does. A type that is parsed from a text or
/// stands for one, such as `Id<User>`, is taken to use its argument only as a marker.
type Cases = list![
    MissesLeaf,
    Passes<IsHolder>,
    Passes<IsScalar>,
    Passes<IsGeneric>,
    Passes<IsChild>,
    Passes<Has<Inner<IntoWrapper>>>,
    Passes<Has<Inner<IntoTarget>>>,
    Passes<Has<Elements<Hashed>>>,
    Passes<Has<Values<Hashed, Unnamed>>>,
    Passes<Has<Inner<IntoText>>>,
    Passes<IsParsed>,
    Hides,
];

pub struct Passes<Reason>(Reason);
pub struct Hides;
pub struct MissesLeaf;

/// Stands for a user's own type that has a standard name, such as `Vec`. It is taken to hide its argument if the search
/// has found no child in the field.
pub struct Namesake;

impl Scalar for Namesake {}

impl<'v, Leaf: ?Sized, Rest, P: Empty, S: Stack> Case<At<'v, Namesake, Leaf, Rest, P, S>> for MissesLeaf {
    type Next = <Hidden<Leaf, Rest> as Visit<'v, P, (), S>>::Next;
}

/// Why a `T` hides nothing.
pub trait Reason<'v, T: ?Sized> {}

pub struct IsHolder;
pub struct IsScalar;
pub struct IsGeneric;
pub struct IsChild;
pub struct IsParsed;
pub struct Has<E>(E);

impl<T: Holder + ?Sized> Reason<'_, T> for IsHolder {}
impl<T: Scalar + ?Sized> Reason<'_, T> for IsScalar {}
impl<T: Generic + ?Sized> Reason<'_, T> for IsGeneric {}
impl<T: Child + ?Sized> Reason<'_, T> for IsChild {}
impl<T: FromStr> Reason<'_, T> for IsParsed {}
impl<'v, T: ?Sized, E: Edge<'v, T>> Reason<'v, T> for Has<E> {}

impl<'v, R: Reason<'v, Outer>, Outer: ?Sized, Argument: ?Sized, Rest: Visit<'v, P, (), S>, P, S: Stack>
    Case<At<'v, Outer, Argument, Rest, P, S>> for Passes<R>
{
    type Next = Rest::Next;
}

impl<'v, Outer: ?Sized, Argument: ?Sized, Rest, P, S: Stack> Case<At<'v, Outer, Argument, Rest, P, S>> for Hides {
    type Next = <Hidden<Argument, Rest> as Visit<'v, P, (), S>>::Next;
}

/// A probe for the facts about a `T` that [`may_hold`] needs. Where the bound of a constant does not hold, rustc takes
/// that of [`NoClues`].
pub struct Clues<T: ?Sized>(PhantomData<T>);

/// The size of a type, and whether it needs to be dropped.
type Layout = Option<(usize, bool)>;

impl<T> Clues<T> {
    pub const LAYOUT: Layout = Some((size_of::<T>(), core::mem::needs_drop::<T>()));
}

impl<T: Display + ?Sized> Clues<T> {
    pub const IS_DISPLAYED: bool = true;
}

pub trait NoClues {
    const LAYOUT: Layout = None;
    const IS_DISPLAYED: bool = false;
}

impl<T: ?Sized> NoClues for Clues<T> {}

/// Guesses whether a generic type holds a value of its argument, or only names it as a marker. Each of the two is given
/// by its layout and by whether it implements `Display`.
pub const fn may_hold(outer: (Layout, bool), argument: (Layout, bool)) -> bool {
    let ((Some((outer_size, owns_memory)), is_outer_displayed), (Some((size, needs_drop)), is_displayed)) =
        (outer, argument)
    else {
        return true;
    };
    let has_room = owns_memory || (size <= outer_size && !needs_drop);
    // A type that has `Display` though its argument has none is likely a typed ID. A wrapper that hides a secret is
    // like that too, but has the same size as its argument.
    let is_id = is_outer_displayed && !is_displayed && size != outer_size;
    has_room && !is_id
}
