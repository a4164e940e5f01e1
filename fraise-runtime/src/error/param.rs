use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display};

/// An argument of the rule that failed: the `8` of `length(min = 8)`.
///
/// It is a boolean, a number, a text or a list of them, and displays as it does in messages.
///
/// ```
/// # use fraise::{Param, Validate};
/// #[derive(Validate)]
/// struct Size(#[validate(enum_values(36, 38))] u8);
///
/// let errors = Size(37).validate().unwrap_err();
/// let values = errors.iter().find_map(|error| error.param("values")?.as_list()).unwrap();
/// assert_eq!((values[0].as_i64(), values[1].as_f64()), (Some(36), Some(38.0)));
/// assert_eq!((Param::from("a").as_str(), Param::from(true).as_bool()), (Some("a"), Some(true)));
/// ```
#[derive(Clone)]
#[non_exhaustive]
pub enum Param {
    // Variants, rather than private fields, let generated code write a parameter as a constant.
    #[doc(hidden)]
    Bool(bool),
    #[doc(hidden)]
    Integer(i128),
    /// Any other number, as JSON text, which keeps the digits that the user wrote.
    #[doc(hidden)]
    Decimal(&'static str),
    #[doc(hidden)]
    OwnedDecimal(String),
    #[doc(hidden)]
    Text(&'static str),
    #[doc(hidden)]
    OwnedText(String),
    #[doc(hidden)]
    List(&'static [Param]),
    #[doc(hidden)]
    OwnedList(Vec<Param>),
}

/// A parameter, whoever owns it.
#[derive(PartialEq)]
enum View<'a> {
    Bool(bool),
    Integer(i128),
    Decimal(&'a str),
    Text(&'a str),
    List(&'a [Param]),
}

/// A parameter as it is serialised.
pub(super) enum Wire<'a> {
    Bool(bool),
    Signed(i64),
    Unsigned(u64),
    Float(f64),
    /// The text that the parameter displays as.
    Text,
    List(&'a [Param]),
}

impl Param {
    fn view(&self) -> View<'_> {
        match self {
            Param::Bool(value) => View::Bool(*value),
            Param::Integer(value) => View::Integer(*value),
            Param::Decimal(text) => View::Decimal(text),
            Param::OwnedDecimal(text) => View::Decimal(text),
            Param::Text(text) => View::Text(text),
            Param::OwnedText(text) => View::Text(text),
            Param::List(items) => View::List(items),
            Param::OwnedList(items) => View::List(items),
        }
    }

    /// An integer beyond 64 bits becomes a string, since most readers would round it or refuse it.
    pub(super) fn wire(&self) -> Wire<'_> {
        match self.view() {
            View::Bool(value) => Wire::Bool(value),
            View::Integer(value) => match (i64::try_from(value), u64::try_from(value)) {
                (Ok(value), _) => Wire::Signed(value),
                (_, Ok(value)) => Wire::Unsigned(value),
                _ => Wire::Text,
            },
            View::Decimal(text) => match (text.parse::<i64>(), text.parse::<f64>()) {
                (Ok(value), _) => Wire::Signed(value),
                (_, Ok(value)) if value.is_finite() && text.contains(['.', 'e']) => Wire::Float(value),
                _ => Wire::Text,
            },
            View::Text(_) => Wire::Text,
            View::List(items) => Wire::List(items),
        }
    }

    /// Whether the two serialise alike.
    pub(super) fn is_written_as(&self, other: &Self) -> bool {
        match (self.wire(), other.wire()) {
            (Wire::Bool(ours), Wire::Bool(theirs)) => ours == theirs,
            (Wire::Signed(ours), Wire::Signed(theirs)) => ours == theirs,
            (Wire::Unsigned(ours), Wire::Unsigned(theirs)) => ours == theirs,
            (Wire::Float(ours), Wire::Float(theirs)) => ours.to_bits() == theirs.to_bits(),
            (Wire::Text, Wire::Text) => self.to_string() == other.to_string(),
            (Wire::List(ours), Wire::List(theirs)) => {
                ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(ours, theirs)| ours.is_written_as(theirs))
            }
            _ => false,
        }
    }

    /// The value, if it is a boolean.
    #[must_use]
    pub fn as_bool(&self) -> Option<bool> {
        if let View::Bool(value) = self.view() { Some(value) } else { None }
    }

    /// The value, if it is an integer that fits.
    #[must_use]
    pub fn as_i64(&self) -> Option<i64> {
        if let View::Integer(value) = self.view() { value.try_into().ok() } else { None }
    }

    /// The nearest float, if the value is a number.
    #[must_use]
    pub fn as_f64(&self) -> Option<f64> {
        match self.view() {
            #[expect(clippy::cast_precision_loss, reason = "the nearest float is what was asked for")]
            View::Integer(value) => Some(value as f64),
            View::Decimal(text) => text.parse().ok(),
            _ => None,
        }
    }

    /// The value, if it is a text.
    #[must_use]
    pub fn as_str(&self) -> Option<&str> {
        if let View::Text(text) = self.view() { Some(text) } else { None }
    }

    /// The items, if the value is a list.
    #[must_use]
    pub fn as_list(&self) -> Option<&[Param]> {
        if let View::List(items) = self.view() { Some(items) } else { None }
    }

    /// Writes a list as `a, b`, with `quote` around each item.
    pub(super) fn write(&self, f: &mut fmt::Formatter<'_>, quote: &str) -> fmt::Result {
        match self.view() {
            View::Bool(value) => write!(f, "{value}"),
            View::Integer(value) => write!(f, "{value}"),
            View::Decimal(text) | View::Text(text) => write!(f, "{quote}{text}{quote}"),
            View::List(items) => items.iter().enumerate().try_for_each(|(index, item)| {
                f.write_str(if index == 0 { "" } else { ", " })?;
                item.write(f, quote)
            }),
        }
    }
}

impl Display for Param {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, "")
    }
}

impl Debug for Param {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.view() {
            View::Text(text) => Debug::fmt(text, f),
            View::List(items) => Debug::fmt(items, f),
            _ => Display::fmt(self, f),
        }
    }
}

impl PartialEq for Param {
    fn eq(&self, other: &Self) -> bool {
        self.view() == other.view()
    }
}

impl Eq for Param {}

impl From<bool> for Param {
    fn from(value: bool) -> Self {
        Param::Bool(value)
    }
}

impl From<&str> for Param {
    fn from(text: &str) -> Self {
        Param::OwnedText(text.into())
    }
}

impl From<String> for Param {
    fn from(text: String) -> Self {
        Param::OwnedText(text)
    }
}

impl<T: Into<Param>> From<Vec<T>> for Param {
    fn from(items: Vec<T>) -> Self {
        Param::OwnedList(items.into_iter().map(Into::into).collect())
    }
}

macro_rules! from_integers {
    ($($ty:ty)*) => {$(
        impl From<$ty> for Param {
            fn from(value: $ty) -> Self {
                i128::try_from(value).map_or_else(|_| Param::OwnedDecimal(value.to_string()), Param::Integer)
            }
        }
    )*};
}

from_integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

macro_rules! from_floats {
    ($($ty:ty)*) => {$(
        impl From<$ty> for Param {
            #[inline]
            fn from(value: $ty) -> Self {
                let text = value.to_string();
                // JSON has no number for NaN or an infinity.
                if value.is_finite() { Param::OwnedDecimal(text) } else { Param::OwnedText(text) }
            }
        }
    )*};
}

from_floats!(f32 f64);
