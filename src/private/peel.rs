//! Finds the value inside any nest of options, pointers and other wrappers.

use super::falls_back;
use crate::field::{Optional, Wrapper};

type Four<P> = Layer<Layer<Layer<Layer<P>>>>;

/// A probe that tries the most layers first.
#[inline]
pub fn peel<T: ?Sized>(value: &T) -> Four<Four<Whole<'_, T>>> {
    Layer(Layer(Layer(Layer(Layer(Layer(Layer(Layer(Whole(value)))))))))
}

/// The same for a type that the macro takes for an option by its name. If it is none, it would never be absent.
#[inline]
pub fn peel_option<T: Transparent + ?Sized>(value: &T) -> Four<Four<Whole<'_, T>>> {
    peel(value)
}

#[diagnostic::on_unimplemented(
    message = "rules cannot see into `{Self}`",
    note = "for `MaybeUndefined`, turn on fraise's `async-graphql` feature; for a type of your own, implement `fraise::field::Wrapper`"
)]
pub trait Transparent {}

#[diagnostic::do_not_recommend]
impl<T: Wrapper + ?Sized> Transparent for T {}

/// The value as it is.
pub struct Whole<'a, T: ?Sized>(&'a T);

/// One wrapper less than `P`.
pub struct Layer<P>(P);

falls_back!([P] Layer<P> => P);

pub trait Peel<'a> {
    type Value: ?Sized + 'a;

    fn get(&self) -> Option<&'a Self::Value>;
}

impl<'a, T: ?Sized> Peel<'a> for Whole<'a, T> {
    type Value = T;

    #[inline]
    fn get(&self) -> Option<&'a T> {
        Some(self.0)
    }
}

impl<'a, P: Peel<'a, Value: Wrapper>> Peel<'a> for Layer<P> {
    type Value = <P::Value as Wrapper>::Inner;

    #[inline]
    fn get(&self) -> Option<&'a Self::Value> {
        self.0.get()?.inner()
    }
}

impl<'a, T: ?Sized> Whole<'a, T> {
    #[inline]
    pub fn peeled(&self) -> Option<&'a T> {
        self.get()
    }

    #[inline]
    pub fn inside_options(&self) -> Option<&'a T> {
        self.get()
    }
}

impl<'a, P: Peel<'a, Value: Wrapper>> Layer<P> {
    /// The innermost value, which is what rules apply to.
    #[inline]
    pub fn peeled(&self) -> Option<&'a <P::Value as Wrapper>::Inner> {
        self.get()
    }
}

impl<'a, P: Peel<'a, Value: Optional>> Layer<P> {
    /// The value in the innermost option, which is what a custom function gets.
    #[inline]
    pub fn inside_options(&self) -> Option<&'a <P::Value as Wrapper>::Inner> {
        self.get()
    }
}
