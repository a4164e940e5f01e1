//! Finds the value in a field of an opaque type, one wrapper in each step.
//!
//! Each function starts a probe that looks for one kind of value. `Deref` is followed only past a type that is not of
//! that kind itself, so that a type's own `AsRef<str>` or order always counts.

use core::marker::PhantomData;

use super::address::Address;
use super::collection::Collection;
use super::number::Number;
use super::probe::{Case, Probe, Settle, list};
use super::route::{Here, IntoOption, IntoPointer, IntoTarget, IntoWrapper, Route, Then};

/// One kind of search. It has a name, since a list of cases would make the probe's type long.
pub trait Search {
    type Cases;
}

/// The state of the search `S`: it has followed the route `Taken` to a `T`, and its result so far is the route `Kept`.
pub struct At<S, Kept, Taken, T: ?Sized>(PhantomData<fn(S, Kept, Taken, &T)>);

/// Takes the route `R`, whose end becomes the result.
pub struct Keep<R>(R);
/// Takes the route `R`, which matters only if a [`Keep`] follows.
pub struct Pass<R>(R);
/// Ends the search at a value that `Kind` [`Accepts`].
pub struct Stop<Kind>(Kind);

pub trait Accepts<T: ?Sized> {}

pub struct Anything;
pub struct Texts;
pub struct Numbers;
pub struct Collections;
pub struct Addresses;

impl<T: ?Sized> Accepts<T> for Anything {}
impl<T: AsRef<str> + ?Sized> Accepts<T> for Texts {}
impl<T: Number> Accepts<T> for Numbers {}
impl<T: Collection + ?Sized> Accepts<T> for Collections {}
impl<T: Address> Accepts<T> for Addresses {}

impl<R: Route<T>, S: Search, Kept, Taken, T: ?Sized> Case<At<S, Kept, Taken, T>> for Keep<R> {
    type Next = Probe<S::Cases, At<S, Then<Taken, R>, Then<Taken, R>, R::Value>>;
}

impl<R: Route<T>, S: Search, Kept, Taken, T: ?Sized> Case<At<S, Kept, Taken, T>> for Pass<R> {
    type Next = Probe<S::Cases, At<S, Kept, Then<Taken, R>, R::Value>>;
}

impl<Kind: Accepts<T>, S, Kept, Taken, T: ?Sized> Case<At<S, Kept, Taken, T>> for Stop<Kind> {
    type Next = Peeled<Kept>;
}

macro_rules! searches {
    ($($(#[$doc:meta])* $name:ident: $cases:ty;)*) => {$(
        #[allow(non_camel_case_types, reason = "it is named after its function")]
        pub struct $name {}

        impl Search for $name {
            type Cases = $cases;
        }

        $(#[$doc])*
        #[inline]
        pub fn $name<T: ?Sized>(_: &T) -> Probe<$cases, At<$name, Here, Here, T>> {
            Probe::default()
        }
    )*};
}

type OrTarget = list![Keep<IntoTarget>, Stop<Anything>];

searches! {
    text: (Keep<IntoWrapper>, (Stop<Texts>, OrTarget));
    number: (Keep<IntoWrapper>, (Stop<Numbers>, OrTarget));
    collection: (Keep<IntoWrapper>, (Stop<Collections>, OrTarget));
    text_or_collection: (Keep<IntoWrapper>, (Stop<Collections>, (Stop<Texts>, OrTarget)));
    text_or_address: (Keep<IntoWrapper>, (Stop<Addresses>, (Stop<Texts>, OrTarget)));
    /// The value inside all wrappers, which is what a comparison reads.
    whole: list![Keep<IntoWrapper>, Stop<Anything>];
    /// The value in the innermost option, which is what a custom function gets.
    argument: list![Keep<IntoOption>, Pass<IntoWrapper>, Stop<Anything>];
    /// The value in the innermost wrapper that can be empty.
    presence: list![Pass<IntoPointer>, Keep<IntoWrapper>, Pass<IntoTarget>, Stop<Anything>];
}

/// A shortcut to `presence`, for a field that is spelt as one `Option`.
#[inline]
pub fn option<T: ?Sized>(_: &T) -> SpeltAsOption<T> {
    SpeltAsOption(PhantomData)
}

pub struct SpeltAsOption<T: ?Sized>(PhantomData<T>);

impl<T> SpeltAsOption<Option<T>> {
    #[inline]
    pub fn settle(self) -> StandardOption {
        StandardOption
    }
}

impl<T: ?Sized> Settle<()> for SpeltAsOption<T> {
    type Next = Probe<<presence as Search>::Cases, At<presence, Here, Here, T>>;
}

pub struct StandardOption;

impl StandardOption {
    #[inline]
    #[must_use]
    pub fn step(self) -> Self {
        self
    }

    #[inline]
    pub fn is_provided<T>(self, field: &Option<T>) -> bool {
        field.is_some()
    }
}

/// A search that has ended, with the route `R`.
pub struct Peeled<R>(PhantomData<R>);

impl<R> Default for Peeled<R> {
    #[inline]
    fn default() -> Self {
        Peeled(PhantomData)
    }
}

impl<R> Peeled<R> {
    #[inline]
    #[must_use]
    pub fn step(self) -> Self {
        self
    }
}

/// Declares the methods that use a search's result. The macro writes only as many steps as the spelling calls for, so
/// an unfinished search has them too.
macro_rules! results {
    ([$($generics:tt)*] $any:ty, $never_absent:ty, $maybe_absent:ty) => {
        impl<R, $($generics)*> $any {
            #[inline]
            pub fn get<'a, F: ?Sized>(&self, field: &'a F) -> Option<&'a R::Value>
            where
                R: Route<F>,
            {
                R::follow(field)
            }
        }

        impl<$($generics)*> $never_absent {
            #[deprecated(
                note = "this field counts as always provided, so its rule checks nothing. If the type can be absent, \
                        implement `fraise::field::Wrapper` for it, or turn on fraise's feature for it. To keep the \
                        rule as it is, put `#[validate(allow_dead_rules)]` on the type"
            )]
            #[inline]
            pub fn is_provided<F: ?Sized>(&self, _: &F) -> bool {
                true
            }
        }

        impl<First, Second, $($generics)*> $maybe_absent {
            #[inline]
            pub fn is_provided<F: ?Sized>(&self, field: &F) -> bool
            where
                Then<First, Second>: Route<F>,
            {
                self.get(field).is_some()
            }
        }
    };
}

results!([] Peeled<R>, Peeled<Here>, Peeled<Then<First, Second>>);
results!(
    [Cases, S, Taken, T: ?Sized] Probe<Cases, At<S, R, Taken, T>>,
    Probe<Cases, At<S, Here, Taken, T>>,
    Probe<Cases, At<S, Then<First, Second>, Taken, T>>
);
