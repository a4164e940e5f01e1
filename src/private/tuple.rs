//! The route to the tuples in a field. Generated code searches their elements, in a closure that
//! travels where a context would.

use alloc::sync::Arc;
use core::marker::PhantomData;

use super::Report;
use super::children::{Follow, Inside, Leads, Nowhere, Route, Routes, Search};
use super::collection::{ByDebug, ByDisplay, Spell};

type Field = Option<&'static str>;

/// The probe for each `X` in a `T`.
#[inline]
pub fn tuples<X: ?Sized, T: ?Sized>(_: &T) -> Routes<T, (), To<X>> {
    Search::NEW
}

/// The route to an `X`.
pub struct To<X: ?Sized>(PhantomData<X>);

impl<X: ?Sized> Leads<To<X>> for X {}

impl<X: ?Sized, S, F: FnMut(&X, &mut Report)> Follow<To<X>, S, F> for X {
    #[inline]
    fn follow(&self, check: &mut F, report: &mut Report) {
        check(self, report);
    }
}

/// For keys that cannot be written. They are no error here, since the tuples may have no children.
pub struct Unnamed;

impl<K> Spell<K> for Unnamed {
    fn spell(_: &K) -> Arc<str> {
        "?".into()
    }
}

/// A check of any tuple, for asking whether keys can be written before the closure's type is known.
type AnyCheck<X> = fn(&X, &mut Report);

/// The tuple at the end of a route.
pub trait Ends {
    type Tuple: ?Sized;
}

impl<X: ?Sized> Ends for To<X> {
    type Tuple = X;
}

impl<R: Ends> Ends for Inside<R> {
    type Tuple = R::Tuple;
}

macro_rules! check_tuples {
    ($($spell:ty),*) => {$(
        impl<T: Follow<R, $spell, AnyCheck<R::Tuple>> + ?Sized, R: Ends> Route<T, (), R, $spell> {
            #[inline]
            pub fn check_tuples<F>(&self, value: &T, field: Field, check: &mut F, report: &mut Report) -> bool
            where
                T: Follow<R, $spell, F>,
            {
                report.in_field(field, |report| Follow::<R, $spell, F>::follow(value, check, report))
            }
        }
    )*};
}

check_tuples!(ByDisplay, ByDebug, Unnamed);

impl<T: ?Sized> Nowhere<T> {
    #[inline]
    pub fn check_tuples<F>(&self, _: &T, _: Field, _: &mut F, _: &mut Report) -> bool {
        false
    }
}
