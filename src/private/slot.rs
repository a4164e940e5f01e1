//! Moves the value out of a field, for the accessors of `enum_name`.

#[diagnostic::on_unimplemented(
    message = "`enum_name` takes the value out of a field, which it cannot do with `{Self}`",
    note = "make the field an `Option`"
)]
pub trait Slot {
    type Value;

    fn get(&self) -> Option<&Self::Value>;

    /// Leaves the field absent.
    fn take(&mut self) -> Option<Self::Value>;
}

impl<T> Slot for Option<T> {
    type Value = T;

    #[inline]
    fn get(&self) -> Option<&T> {
        self.as_ref()
    }

    #[inline]
    fn take(&mut self) -> Option<T> {
        Option::take(self)
    }
}

impl<S: Slot> Slot for alloc::boxed::Box<S> {
    type Value = S::Value;

    #[inline]
    fn get(&self) -> Option<&S::Value> {
        S::get(self)
    }

    #[inline]
    fn take(&mut self) -> Option<S::Value> {
        S::take(self)
    }
}
