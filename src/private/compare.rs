//! Compares two fields, or a field and a bound that is Rust code.

use core::cmp::Ordering;

use super::falls_back;
use super::number::Primitive;

/// A probe that compares primitive numbers exactly across types, and all else by its own order.
#[inline]
pub fn pair<'a, A: ?Sized, B: ?Sized>(left: &'a A, right: &'a B) -> Numbers<'a, A, B> {
    Numbers(Values(left, right))
}

/// Gives `bound` the type of `value`, where its own code leaves the type open.
#[inline]
pub fn same<T>(_value: &T, bound: T) -> T {
    bound
}

pub struct Numbers<'a, A: ?Sized, B: ?Sized>(Values<'a, A, B>);
pub struct Values<'a, A: ?Sized, B: ?Sized>(&'a A, &'a B);

falls_back!(['a, A: ?Sized, B: ?Sized] Numbers<'a, A, B> => Values<'a, A, B>);

impl<A: Primitive, B: Primitive> Numbers<'_, A, B> {
    #[inline]
    pub fn ordering_of_pair(&self) -> Option<Ordering> {
        let Values(left, right) = self.0;
        left.exact().compare(right.exact())
    }

    /// `None` for NaN, which is neither equal nor different.
    #[inline]
    pub fn equality_of_pair(&self) -> Option<bool> {
        self.ordering_of_pair().map(Ordering::is_eq)
    }
}

impl<A: ?Sized, B: ?Sized> Values<'_, A, B> {
    #[inline]
    pub fn ordering_of_pair(&self) -> Option<Ordering>
    where
        A: PartialOrd<B>,
    {
        self.0.partial_cmp(self.1)
    }

    #[inline]
    pub fn equality_of_pair(&self) -> Option<bool>
    where
        A: PartialEq<B>,
    {
        Some(self.0 == self.1)
    }
}
