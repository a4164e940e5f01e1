//! The way from a field to the one value inside it, as a type.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::field::{Optional, Pointer, Wrapper};

/// A way into a `T`.
pub trait Route<T: ?Sized>: 'static {
    type Value: ?Sized;

    /// `None` if the value is absent.
    fn follow(outer: &T) -> Option<&Self::Value>;
}

/// Stays at the value.
pub struct Here;
/// One route, and then another.
pub struct Then<First, Second>(PhantomData<(First, Second)>);
/// Into a [`Wrapper`].
pub struct IntoWrapper;
/// Into an [`Optional`].
pub struct IntoOption;
/// Into a [`Pointer`].
pub struct IntoPointer;
/// Through [`Deref`].
pub struct IntoTarget;
/// Through `AsRef<str>`.
pub struct IntoText;

impl<T: ?Sized, First: Route<T>, Second: Route<First::Value>> Route<T> for Then<First, Second> {
    type Value = Second::Value;

    #[inline]
    fn follow(outer: &T) -> Option<&Second::Value> {
        Second::follow(First::follow(outer)?)
    }
}

macro_rules! routes {
    ($($route:ty $(: $bound:path)? => $value:ty = $follow:expr;)*) => {$(
        impl<T: ?Sized $(+ $bound)?> Route<T> for $route {
            type Value = $value;

            #[inline]
            fn follow(outer: &T) -> Option<&$value> {
                $follow(outer)
            }
        }
    )*};
}

routes! {
    Here => T = Some;
    IntoWrapper: Wrapper => T::Inner = T::inner;
    IntoOption: Optional => T::Inner = T::inner;
    IntoPointer: Pointer => T::Inner = T::inner;
    IntoTarget: Deref => T::Target = |outer| Some(T::deref(outer));
    IntoText: AsRef<str> => str = |outer| Some(T::as_ref(outer));
}
