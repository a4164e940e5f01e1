//! How rules see through your own types.
//!
//! Rules look through every [`Wrapper`] to the value inside. So to make a type work with rules, say
//! which string, number or collection it stands for:
//!
//! ```
//! use fraise::{Validate, field::Wrapper};
//!
//! struct Cents(u64);
//!
//! impl Wrapper for Cents {
//!     type Inner = u64;
//!
//!     fn inner(&self) -> Option<&u64> {
//!         Some(&self.0)
//!     }
//! }
//!
//! #[derive(Validate)]
//! struct Tip {
//!     #[validate(range(max = 5000), multiple_of = 50)]
//!     amount: Option<Cents>,
//! }
//!
//! assert!(Tip { amount: Some(Cents(250)) }.is_valid());
//! assert!(!Tip { amount: Some(Cents(251)) }.is_valid());
//! ```
//!
//! Three kinds of type need nothing. A type that implements `Deref` has the rules of its target. String rules take
//! any `AsRef<str>`. `cross_field`, and `range` with bounds of the field's own type, take any `PartialOrd`.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::sync::Arc;

/// A type that rules look through. They do so for up to eight layers.
///
/// See [the module](self) for an example.
pub trait Wrapper {
    /// What the rules apply to: `str`, a number, a slice, a map, or another wrapper.
    type Inner: ?Sized;

    /// The value inside, or `None` if it is absent.
    fn inner(&self) -> Option<&Self::Inner>;
}

/// Marks a wrapper that acts as an `Option`: a custom function gets the value inside it.
///
/// ```
/// use fraise::field::{Optional, Wrapper};
///
/// enum Patch<T> {
///     Keep,
///     Set(T),
/// }
///
/// impl<T> Wrapper for Patch<T> {
///     type Inner = T;
///
///     fn inner(&self) -> Option<&T> {
///         match self {
///             Patch::Keep => None,
///             Patch::Set(value) => Some(value),
///         }
///     }
/// }
///
/// impl<T> Optional for Patch<T> {}
///
/// fn is_even(number: &u8) -> Result<(), fraise::ValidationError> {
///     if number % 2 == 0 { Ok(()) } else { Err(fraise::ValidationError::new("odd")) }
/// }
///
/// #[derive(fraise::Validate)]
/// struct Update(#[validate(custom(function = is_even))] Patch<u8>);
///
/// # use fraise::Validate;
/// assert!(Update(Patch::Keep).is_valid() && !Update(Patch::Set(1)).is_valid());
/// ```
pub trait Optional: Wrapper {}

/// A wrapper that is never empty. Only generated code asks for it.
#[doc(hidden)]
pub trait Pointer: Wrapper {}

impl<T> Wrapper for Option<T> {
    type Inner = T;

    #[inline]
    fn inner(&self) -> Option<&T> {
        self.as_ref()
    }
}

impl<T> Optional for Option<T> {}

macro_rules! pointers {
    ($([$($generics:tt)*] $ty:ty => $inner:ty),* $(,)?) => {$(
        impl<$($generics)*> Wrapper for $ty {
            type Inner = $inner;

            #[inline]
            fn inner(&self) -> Option<&$inner> {
                Some(&**self)
            }
        }

        impl<$($generics)*> Pointer for $ty {}
    )*};
}

pointers! {
    [] String => str,
    [T: ?Sized] &T => T,
    [T: ?Sized] &mut T => T,
    [T: ?Sized] Box<T> => T,
    [T: ?Sized] Rc<T> => T,
    [T: ?Sized] Arc<T> => T,
    [P: core::ops::Deref] core::pin::Pin<P> => P::Target,
    [T: ToOwned + ?Sized] Cow<'_, T> => T,
}
