//! Finds a user's regex, which may be in a cell that is filled once.

use super::probe::falls_back;

/// A probe that looks into a `OnceLock`, and takes anything else as it is.
#[inline]
pub fn regex<T: ?Sized>(regex: &T) -> InCell<'_, T> {
    InCell(Ready(regex))
}

pub struct InCell<'a, T: ?Sized>(Ready<'a, T>);
pub struct Ready<'a, T: ?Sized>(&'a T);

falls_back!(['a, T: ?Sized] InCell<'a, T> => Ready<'a, T>);

pub trait Once {
    type Content;

    fn content(&self) -> Option<&Self::Content>;
}

#[cfg(feature = "std")]
impl<R> Once for std::sync::OnceLock<R> {
    type Content = R;

    fn content(&self) -> Option<&R> {
        self.get()
    }
}

impl<C: Once> Once for &C {
    type Content = C::Content;

    fn content(&self) -> Option<&C::Content> {
        C::content(self)
    }
}

impl<'a, C: Once> InCell<'a, C> {
    /// `None` while the cell is empty, and then no text matches.
    #[inline]
    pub fn get(&self) -> Option<&'a C::Content> {
        self.0.0.content()
    }
}

impl<'a, T: ?Sized> Ready<'a, T> {
    #[inline]
    pub fn get(&self) -> Option<&'a T> {
        Some(self.0)
    }
}
