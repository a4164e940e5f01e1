//! Finds the value in a field whose type is spelt with standard names only, such as `Option<String>`.

use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, VecDeque};
use alloc::vec::Vec;
use core::num::NonZero;
use core::ops::DerefMut;

use super::probe::falls_back;
use super::route::{Here, IntoTarget, IntoText, IntoWrapper, Route, Then};
use crate::field::Wrapper;

/// The route through any wrappers to a standard string, number or collection.
pub struct IntoPlain;

/// A type that [`IntoPlain`] leads into.
pub trait Plain {
    type Value: ?Sized;

    fn value(&self) -> Option<&Self::Value>;
}

impl<T: Plain + ?Sized> Route<T> for IntoPlain {
    type Value = T::Value;

    #[inline]
    fn follow(outer: &T) -> Option<&T::Value> {
        outer.value()
    }
}

impl<W: Wrapper<Inner: Plain> + ?Sized> Plain for W {
    type Value = <W::Inner as Plain>::Value;

    #[inline]
    fn value(&self) -> Option<&Self::Value> {
        self.inner()?.value()
    }
}

macro_rules! plain {
    ($([$($generics:tt)*] $ty:ty),* $(,)?) => {$(
        impl<$($generics)*> Plain for $ty {
            type Value = Self;

            #[inline]
            fn value(&self) -> Option<&Self> {
                Some(self)
            }
        }
    )*};
    ($($integer:ty)*) => { plain!($([] $integer, [] NonZero<$integer>),*); };
}

plain!([] str, [] bool, [] f32, [] f64);
plain!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
plain!([T][T], [T, const N: usize] [T; N], [T] Vec<T>, [T] VecDeque<T>, [T] LinkedList<T>, [T] BinaryHeap<T>);
plain!([T] BTreeSet<T>, [K, V] BTreeMap<K, V>);
#[cfg(feature = "std")]
plain!([T, H] std::collections::HashSet<T, H>, [K, V, H] std::collections::HashMap<K, V, H>);

/// Starts the probe. Its `value` gives the string, number or collection, unless that is absent.
#[inline]
pub fn plain<T: ?Sized>(field: &T) -> Standard<'_, T> {
    Standard(Unusual(field))
}

pub struct Standard<'v, T: ?Sized>(Unusual<'v, T>);
pub struct Unusual<'v, T: ?Sized>(&'v T);

impl<'v, T: Plain + ?Sized> Standard<'v, T> {
    #[inline]
    pub fn value(self) -> Option<&'v T::Value> {
        self.0.0.value()
    }
}

/// The routes for a user's own `String`, `Vec` or `Box`.
pub trait Detour<'v> {
    type Value: ?Sized;

    fn value(self) -> Option<&'v Self::Value>;
}

/// Gives each receiver a route. They are listed in the order in which rustc tries them.
macro_rules! detours {
    ($($receiver:ty: $route:ty;)*) => {$(
        impl<'v, T: ?Sized> Detour<'v> for $receiver where $route: Route<T> {
            type Value = <$route as Route<T>>::Value;

            #[inline]
            fn value(self) -> Option<&'v Self::Value> {
                <$route>::follow(self.field())
            }
        }
    )*};
}

detours! {
    Standard<'v, T>: Then<IntoTarget, IntoPlain>;
    &Standard<'v, T>: IntoText;
    &mut Standard<'v, T>: Then<IntoWrapper, IntoText>;
    Unusual<'v, T>: Then<IntoWrapper, IntoWrapper>;
    &Unusual<'v, T>: IntoWrapper;
    &mut Unusual<'v, T>: Here;
}

falls_back!(['v, T: ?Sized] Standard<'v, T> => Unusual<'v, T>);

impl<T: ?Sized> DerefMut for Standard<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<'v, T: ?Sized> Unusual<'v, T> {
    #[inline]
    fn field(self) -> &'v T {
        self.0
    }
}

impl<T: ?Sized> Clone for Unusual<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Unusual<'_, T> {}
