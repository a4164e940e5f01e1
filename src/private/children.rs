//! Finds the values with rules of their own inside a field that nobody marked.
//!
//! A *route* is a type that counts the wrappers and collections above them. The first probe finds
//! the shortest route, and the second chooses how to spell map keys on it. Whether the context fits
//! is asked only afterwards, so that a child whose context is missing is an error and not a miss.

use core::marker::PhantomData;
use core::ops::Deref;

use super::Report;
use super::collection::{ByDebug, ByDisplay, Holder, Map, Spell, Walk, walk_map};
use super::tuple::Unnamed;
use crate::Validate;

/// A type with rules, with or without a context.
pub trait Child {}

impl<T: Validate + ?Sized> Child for T {}

/// A child that can be checked when the parent has `C`: `()`, `&Context` or `&mut Context`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` needs a context that its parent does not have",
    label = "this field cannot be validated",
    note = "give the parent the same `#[validate(context = …)]`, or put `#[validate(skip)]` on the field"
)]
pub trait CheckIn<C> {
    fn check_in(&self, context: &mut C, report: &mut Report);
}

#[diagnostic::do_not_recommend]
impl<T: Validate + ?Sized, C> CheckIn<C> for T {
    #[inline]
    fn check_in(&self, _: &mut C, report: &mut Report) {
        self.__check(report);
    }
}

/// The body of every derived `validate_with`.
#[inline]
pub fn check_in<T: CheckIn<C> + ?Sized, C>(value: &T, mut context: C, mut report: Report) -> Report {
    value.check_in(&mut context, &mut report);
    report
}

/// A parent's context that can serve as a child's `&C`.
pub trait Lend<C: ?Sized> {
    fn lend(&mut self) -> &C;
}

impl<C: ?Sized> Lend<C> for &C {
    fn lend(&mut self) -> &C {
        self
    }
}

impl<C: ?Sized> Lend<C> for &mut C {
    fn lend(&mut self) -> &C {
        self
    }
}

pub trait LendMut<C: ?Sized> {
    fn lend(&mut self) -> &mut C;
}

impl<C: ?Sized> LendMut<C> for &mut C {
    fn lend(&mut self) -> &mut C {
        self
    }
}

/// The route to the value itself.
pub struct Here;
/// The route to the keys of a map.
pub struct Keys;
/// The route into a wrapper or a collection, and then along `R`.
pub struct Inside<R>(R);

/// The route `R` ends at children.
pub trait Leads<R> {}

impl<T: Child + ?Sized> Leads<Here> for T {}
impl<M: Map<Key: Child> + ?Sized> Leads<Keys> for M {}
impl<T: Holder<Item: Leads<R>> + ?Sized, R> Leads<Inside<R>> for T {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` needs a context that its parent does not have, or has keys that a path cannot show",
    label = "this field cannot be validated",
    note = "give the parent the same `#[validate(context = …)]`, or put `#[validate(skip)]` on the field",
    note = "the keys of a map need `Display` or `Debug`"
)]
pub trait Follow<R, S, C> {
    fn follow(&self, context: &mut C, report: &mut Report);
}

impl<T: CheckIn<C> + ?Sized, S, C> Follow<Here, S, C> for T {
    #[inline]
    fn follow(&self, context: &mut C, report: &mut Report) {
        self.check_in(context, report);
    }
}

impl<M: Map<Key: CheckIn<C>> + ?Sized, S: Spell<M::Key>, C> Follow<Keys, S, C> for M {
    #[inline]
    fn follow(&self, context: &mut C, report: &mut Report) {
        walk_map::<M, S>(self, report, |key, _, report| key.check_in(context, report));
    }
}

impl<T: Walk<S, Item: Follow<R, S, C>> + ?Sized, R, S, C> Follow<Inside<R>, S, C> for T {
    #[inline]
    fn follow(&self, context: &mut C, report: &mut Report) {
        self.walk(report, |item, report| item.follow(context, report));
    }
}

type Four<R> = Inside<Inside<Inside<Inside<R>>>>;

/// Every route that ends in `R`.
pub type Routes<T, C, R> = Search<T, C, R, Four<Four<()>>>;

/// The probe for the children of a `T`, whose parent has the context `C`.
#[inline]
pub fn children<T: ?Sized, C>(_: &T, _: &C) -> Routes<T, C, Here> {
    Search::NEW
}

/// The same without a value, for `must_reach`.
#[inline]
pub fn children_of<T: ?Sized>() -> Routes<T, (), Here> {
    Search::NEW
}

/// The same for the keys of maps.
#[inline]
pub fn key_children<T: ?Sized, C>(_: &T, _: &C) -> Search<T, C, Keys, Four<()>> {
    Search::NEW
}

/// Tries the route `R`, and then `Longer` more.
pub struct Search<T: ?Sized, C, R, Longer>(PhantomData<fn(&T, C, R, Longer)>);

impl<T: ?Sized, C, R, Longer> Search<T, C, R, Longer> {
    pub(super) const NEW: Self = Search(PhantomData);
}

impl<T: ?Sized, C, R, Longer> Deref for Search<T, C, R, Inside<Longer>> {
    type Target = Search<T, C, Inside<R>, Longer>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &Search(PhantomData)
    }
}

impl<T: ?Sized, C, R> Deref for Search<T, C, R, ()> {
    type Target = Nowhere<T>;

    #[inline]
    fn deref(&self) -> &Nowhere<T> {
        &Nowhere(PhantomData)
    }
}

impl<T: Leads<R> + ?Sized, C, R, Longer> Search<T, C, R, Longer> {
    #[inline]
    pub fn detected(&self) -> Route<T, C, R, ByDisplay> {
        Route(PhantomData)
    }

    #[inline]
    pub fn required(&self) -> Route<T, C, R, ByDisplay> {
        Route(PhantomData)
    }
}

/// A field without children.
pub struct Nowhere<T: ?Sized>(PhantomData<fn(&T)>);

impl<T: ?Sized> Nowhere<T> {
    #[inline]
    pub fn detected(&self) -> &Self {
        self
    }

    /// Never callable: the bound is there for its error.
    pub fn required(&self) -> &Self
    where
        T: Validate,
    {
        self
    }

    #[inline]
    pub fn check_children<C>(&self, _: &T, _: Option<&'static str>, _: &mut C, _: &mut Report) -> bool {
        false
    }

    /// Refuses a collection or an option that has no children, although what it holds has.
    #[inline]
    pub fn must_reach(&self, _held: impl Childless<T>) {}
}

#[diagnostic::on_unimplemented(
    message = "the values in `{Holder}` have rules, but fraise cannot reach them",
    label = "this field cannot be validated",
    note = "turn on fraise's feature for that type, `indexmap` or `async-graphql`, or put `#[validate(skip)]` on the field"
)]
pub trait Childless<Holder: ?Sized> {}

#[diagnostic::do_not_recommend]
impl<T: ?Sized, Holder: ?Sized> Childless<Holder> for &Nowhere<T> {}

/// A route, with `S` to spell keys.
pub struct Route<T: ?Sized, C, R, S>(PhantomData<fn(&T, C, R, S)>);

impl<T: ?Sized, C, R> Deref for Route<T, C, R, ByDisplay> {
    type Target = Route<T, C, R, ByDebug>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &Route(PhantomData)
    }
}

impl<T: ?Sized, C, R> Deref for Route<T, C, R, ByDebug> {
    type Target = Route<T, C, R, Unnamed>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &Route(PhantomData)
    }
}

impl<T: ?Sized, C, R> Route<T, C, R, ByDisplay> {
    #[inline]
    pub fn must_reach(&self, _held: impl Sized) {}
}

impl<T: Follow<R, ByDisplay, C> + ?Sized, C, R> Route<T, C, R, ByDisplay> {
    #[inline]
    pub fn check_children(&self, value: &T, field: Option<&'static str>, context: &mut C, report: &mut Report) -> bool {
        report.descend(field, |report| value.follow(context, report))
    }
}

impl<T: ?Sized, C, R> Route<T, C, R, ByDebug> {
    #[inline]
    pub fn check_children(&self, value: &T, field: Option<&'static str>, context: &mut C, report: &mut Report) -> bool
    where
        T: Follow<R, ByDebug, C>,
    {
        report.descend(field, |report| value.follow(context, report))
    }
}
