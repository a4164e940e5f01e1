//! Finds the value in a field whose type is spelt with standard names only, such as `Option<String>`.

use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, VecDeque};
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::num::NonZero;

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

/// A probe that tries the route `R`, and falls back to `Next`.
pub struct Try<'v, T: ?Sized, R, Next>(Next, &'v T, PhantomData<R>);

falls_back!(['v, T: ?Sized, R, Next] Try<'v, T, R, Next> => Next);

impl<'v, T: ?Sized, R: Route<T>, Next> Try<'v, T, R, Next> {
    #[inline]
    pub fn value(&self) -> Option<&'v R::Value> {
        R::follow(self.1)
    }
}

type Spelled<'v, T> = Try<'v, T, IntoPlain, Try<'v, T, Then<IntoTarget, IntoPlain>, OwnText<'v, T>>>;
type OwnText<'v, T> = Try<'v, T, IntoText, Try<'v, T, Then<IntoWrapper, IntoText>, Coerced<'v, T>>>;
type Coerced<'v, T> = Try<'v, T, Then<IntoWrapper, IntoWrapper>, Try<'v, T, IntoWrapper, Try<'v, T, Here, ()>>>;

/// The first route serves every standard type. The others are for a user's own `String`, `Vec` or `Box`.
#[inline]
pub fn plain<T: ?Sized>(field: &T) -> Spelled<'_, T> {
    fn before<T: ?Sized, R, Next>(field: &T, next: Next) -> Try<'_, T, R, Next> {
        Try(next, field, PhantomData)
    }
    let coerced = before(field, before(field, before(field, ())));
    before(field, before(field, before(field, before(field, coerced))))
}
