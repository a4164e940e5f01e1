//! What the standard library's types hold.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, VecDeque};
use alloc::rc::Rc;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::cell::{Cell, OnceCell, RefCell, UnsafeCell};
use core::cmp::Reverse;
use core::fmt::Display;
use core::marker::PhantomData;
use core::num::{Saturating, Wrapping};
use core::ops::{Bound, ControlFlow, Range, RangeFrom, RangeInclusive, RangeTo, RangeToInclusive};
#[cfg(feature = "std")]
use std::collections::{HashMap, HashSet};

use fraise_runtime::error::Step;

use super::edge::{Elements, Has, Inner, Keys, Nth, Ordered, Sorted, Values};
use super::stack::{Hidden, Part};
use crate::__private::route::IntoWrapper;
use crate::__private::walk::ByDisplay;

/// A type that fraise knows the parts of.
pub trait Holder {
    type Parts;
}

/// A type that is known to hold no child, such as `u8` or `Vec<String>`. The search need not enter it.
pub trait Scalar {}

/// A holder that can have children in only one place, and that implements `Validate` if they do.
pub trait Layer {
    type Inner: ?Sized;
}

/// A type whose `Validate` leaves nothing in it to search: a derived one without parameters, in any layers.
pub trait Whole {}

impl<T: Layer<Inner: Whole> + ?Sized> Whole for T {}

pub type Wrapped<T> = Part<Inner<IntoWrapper>, T>;
pub type Entries<O, S, K, V> = Part<Keys<O, S>, K, Part<Values<O, S>, V>>;

macro_rules! scalars {
    ($($ty:ty),*) => {$(impl Scalar for $ty {})*};
}

scalars!(str, String, bool, char, (), f32, f64, u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

// None of these owns a `T`.
impl<T: ?Sized> Scalar for PhantomData<T> {}
impl<T: ?Sized> Scalar for alloc::rc::Weak<T> {}
impl<T: ?Sized> Scalar for alloc::sync::Weak<T> {}
impl<T> Scalar for core::mem::Discriminant<T> {}
#[cfg(feature = "std")]
impl<T> Scalar for std::sync::mpsc::Sender<T> {}
#[cfg(feature = "std")]
impl<T> Scalar for std::sync::mpsc::SyncSender<T> {}

/// Declares types with one kind of part, a `T`. Each is a [`Layer`], except after `@any`.
macro_rules! holders {
    (@any $parts:ty: $([$($generics:tt)*] $ty:ty),*) => {$(
        impl<$($generics)*> $crate::__private::children::holder::Holder for $ty {
            type Parts = $parts;
        }

        impl<$($generics)*> $crate::__private::children::holder::Scalar for $ty
        where
            T: $crate::__private::children::holder::Scalar,
        {
        }
    )*};
    ($parts:ty: $([$($generics:tt)*] $ty:ty),* $(,)?) => {$(
        impl<$($generics)*> $crate::__private::children::holder::Layer for $ty {
            type Inner = T;
        }

        $crate::__private::children::holder::holders!(@any $parts: [$($generics)*] $ty);
    )*};
}
pub(crate) use holders;

holders! {
    Wrapped<T>: [T] Option<T>, [T: ?Sized] &T, [T: ?Sized] &mut T, [T: ?Sized] Box<T>, [T: ?Sized] Rc<T>,
    [T: ?Sized] Arc<T>, [T: ToOwned + ?Sized] Cow<'_, T>,
}
holders! {
    Part<Elements<Ordered>, T>: [T] [T], [T, const N: usize] [T; N], [T] Vec<T>, [T] VecDeque<T>, [T] LinkedList<T>,
}
holders!(Part<Elements<Sorted>, T>: [T] BinaryHeap<T>, [T] BTreeSet<T>);
#[cfg(feature = "std")]
holders!(Part<Elements<super::edge::Hashed>, T>: [T, H] HashSet<T, H>);

// Looking into a cell or a lock could panic or deadlock, so a child in one gets a warning.
holders!(@any Hidden<T>: [T: ?Sized] Cell<T>, [T: ?Sized] RefCell<T>, [T: ?Sized] UnsafeCell<T>);
#[cfg(feature = "std")]
holders!(@any Hidden<T>: [T: ?Sized] std::sync::Mutex<T>, [T: ?Sized] std::sync::RwLock<T>);

// A map whose keys lack `Display` is no `Holder`. The search enters it by its iterator, which takes one more step.
impl<K: Display, V> Holder for BTreeMap<K, V> {
    type Parts = Entries<Ordered, ByDisplay, K, V>;
}

impl<K: Scalar, V: Scalar> Scalar for BTreeMap<K, V> {}

impl<K: Scalar + Display, V> Layer for BTreeMap<K, V> {
    type Inner = V;
}

#[cfg(feature = "std")]
impl<K: Display, V, H> Holder for HashMap<K, V, H> {
    type Parts = Entries<super::edge::Hashed, ByDisplay, K, V>;
}

#[cfg(feature = "std")]
impl<K: Scalar, V: Scalar, H> Scalar for HashMap<K, V, H> {}

#[cfg(feature = "std")]
impl<K: Scalar + Display, V, H> Layer for HashMap<K, V, H> {
    type Inner = V;
}

/// Declares types with a few parts, each with its number, its type, its step in a path, and how to get it.
macro_rules! records {
    ($($generics:tt $ty:ty { $($n:tt: $part:ty, $step:expr, $get:expr;)* })*) => {$(
        records!(@holder $generics $ty, records!(@parts $($n $part,)*));
        $(records!(@has $generics $ty, $n, $part, $step, $get);)*
    )*};
    (@parts) => { () };
    (@parts $n:tt $part:ty, $($rest:tt)*) => { Part<Nth<$n>, $part, records!(@parts $($rest)*)> };
    (@holder [$($generics:tt)*] $ty:ty, $parts:ty) => {
        impl<$($generics)*> Holder for $ty {
            type Parts = $parts;
        }
    };
    (@has [$($generics:tt)*] $ty:ty, $n:tt, $part:ty, $step:expr, $get:expr) => {
        impl<$($generics)*> Has<$n> for $ty {
            type Part = $part;
            const STEP: Option<Step> = $step;

            #[inline]
            fn part(&self) -> Option<&$part> {
                let get: fn(&Self) -> Option<&$part> = $get;
                get(self)
            }
        }
    };
}

#[expect(clippy::unnecessary_wraps)]
const fn named(name: &'static str) -> Option<Step> {
    Some(Step::Field(name))
}

records! {
    [T, E] Result<T, E> {
        0: T, named("Ok"), |it| it.as_ref().ok();
        1: E, named("Err"), |it| it.as_ref().err();
    }
    [B, C] ControlFlow<B, C> {
        0: B, named("Break"), |it| if let ControlFlow::Break(part) = it { Some(part) } else { None };
        1: C, named("Continue"), |it| if let ControlFlow::Continue(part) = it { Some(part) } else { None };
    }
    [T] Bound<T> {
        0: T, named("Included"), |it| if let Bound::Included(part) = it { Some(part) } else { None };
        1: T, named("Excluded"), |it| if let Bound::Excluded(part) = it { Some(part) } else { None };
    }
    [T] Range<T> {
        0: T, named("start"), |it| Some(&it.start);
        1: T, named("end"), |it| Some(&it.end);
    }
    [T] RangeInclusive<T> {
        0: T, named("start"), |it| Some(it.start());
        1: T, named("end"), |it| Some(it.end());
    }
    [T] RangeFrom<T> { 0: T, named("start"), |it| Some(&it.start); }
    [T] RangeTo<T> { 0: T, named("end"), |it| Some(&it.end); }
    [T] RangeToInclusive<T> { 0: T, named("end"), |it| Some(&it.end); }
    [T] Reverse<T> { 0: T, None, |it| Some(&it.0); }
    [T] Wrapping<T> { 0: T, None, |it| Some(&it.0); }
    [T] Saturating<T> { 0: T, None, |it| Some(&it.0); }
    [T] OnceCell<T> { 0: T, None, OnceCell::get; }
}
#[cfg(feature = "std")]
records!([T] std::sync::OnceLock<T> { 0: T, None, std::sync::OnceLock::get; });

/// Declares each tuple that serde can read.
macro_rules! tuples {
    ([$($n:tt $part:ident)*]) => {};
    ([$($n:tt $part:ident)*] $next_n:tt $next:ident $($rest:tt)*) => {
        tuples!(@one $($n $part)* $next_n $next);
        tuples!([$($n $part)* $next_n $next] $($rest)*);
    };
    (@one $($n:tt $part:ident)*) => {
        impl<$($part: Scalar),*> Scalar for ($($part,)*) {}
        tuples!(@parts [$($part),*] ($($part,)*), $($n $part)*);
    };
    (@parts $generics:tt $ty:ty, $($n:tt $part:ident)*) => {
        records!(@holder $generics $ty, records!(@parts $($n $part,)*));
        $(tuples!(@has $generics $ty, $n $part);)*
    };
    (@has [$($generics:tt)*] $ty:ty, $n:tt $part:ident) => {
        impl<$($generics)*> Has<$n> for $ty {
            type Part = $part;
            const STEP: Option<Step> = Some(Step::Index($n));

            #[inline]
            fn part(&self) -> Option<&$part> {
                Some(&self.$n)
            }
        }
    };
}

tuples!([] 0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K 11 L 12 M 13 N 14 O 15 P);
