//! Offers the pairs of a query to serde.

use alloc::borrow::Cow;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cell::Cell;

use serde::de::value::SeqDeserializer;
use serde::de::{
    Deserialize, DeserializeSeed, Deserializer, Error as _, Expected, IntoDeserializer, MapAccess, SeqAccess,
    Unexpected, Visitor,
};

use super::error::{Error, NOT_UTF_8, REPEATED};
use super::pairs::{Blank, Pair};

/// A key or a value, which is what its type asks for.
#[derive(Clone)]
struct Scalar<'de>(Cow<'de, [u8]>);

impl Scalar<'_> {
    fn text(&self) -> Result<&str, Error> {
        str::from_utf8(&self.0).map_err(|_| Error::custom(NOT_UTF_8))
    }
}

/// A checked checkbox sends `on` unless it has a `value`.
fn boolean(text: &str) -> Result<bool, core::str::ParseBoolError> {
    if text == "on" { Ok(true) } else { text.parse() }
}

macro_rules! parse {
    ($($method:ident => $visit:ident,)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
            visitor.$visit(self.text()?.parse().map_err(Error::custom)?)
        }
    )*};
}

impl<'de> Deserializer<'de> for Scalar<'de> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.0 {
            Cow::Borrowed(bytes) => match str::from_utf8(bytes) {
                Ok(text) => visitor.visit_borrowed_str(text),
                Err(_) => visitor.visit_borrowed_bytes(bytes),
            },
            Cow::Owned(bytes) => match String::from_utf8(bytes) {
                Ok(text) => visitor.visit_string(text),
                Err(error) => visitor.visit_byte_buf(error.into_bytes()),
            },
        }
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.text()?;
        self.deserialize_any(visitor)
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_str(visitor)
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_bool(boolean(self.text()?).map_err(Error::custom)?)
    }

    parse! {
        deserialize_i8 => visit_i8, deserialize_i16 => visit_i16, deserialize_i32 => visit_i32,
        deserialize_i64 => visit_i64, deserialize_i128 => visit_i128, deserialize_u8 => visit_u8,
        deserialize_u16 => visit_u16, deserialize_u32 => visit_u32, deserialize_u64 => visit_u64,
        deserialize_u128 => visit_u128, deserialize_f32 => visit_f32, deserialize_f64 => visit_f64,
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(self, _: &'static str, _: Names, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_enum(self.text()?.into_deserializer())
    }

    serde::forward_to_deserialize_any! {
        char bytes byte_buf unit unit_struct seq tuple tuple_struct map struct identifier ignored_any
    }
}

impl<'de> IntoDeserializer<'de, Error> for Scalar<'de> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

type Names = &'static [&'static str];

/// Pairs that are read from the front.
pub(super) struct Values<'p, 'de> {
    rest: Cell<&'p [Pair<'de>]>,
    /// Whether it is one element of a list, which cannot be a list again.
    is_element: bool,
    /// Whether the next option is to take a blank for absent.
    drops_blank: Cell<bool>,
}

impl<'p, 'de> Values<'p, 'de> {
    pub fn new(pairs: &'p [Pair<'de>]) -> Self {
        Values { rest: Cell::new(pairs), is_element: false, drops_blank: Cell::new(false) }
    }

    /// Reads the values of one key.
    pub fn read_all<S: DeserializeSeed<'de>>(&self, seed: S) -> Result<S::Value, Error> {
        let value = seed.deserialize(self)?;
        if self.rest.get().is_empty() { Ok(value) } else { Err(Error::custom(REPEATED)) }
    }

    fn peek(&self) -> Result<&'p Pair<'de>, Error> {
        self.rest.get().first().ok_or_else(|| Error::invalid_length(0, &"a value"))
    }

    fn take(&self, count: usize) -> &'p [Pair<'de>] {
        let (taken, rest) = self.rest.get().split_at(count);
        self.rest.set(rest);
        taken
    }

    fn take_one(&self) -> Result<Scalar<'de>, Error> {
        self.peek()?;
        Ok(Scalar(self.take(1)[0].value.clone()))
    }

    /// All further values of the key at hand.
    fn take_list(&self) -> Result<Elements<'p, 'de>, Error> {
        let name = self.peek()?.name();
        let count = self.rest.get().iter().take_while(|pair| pair.name() == name).count();
        Ok(Elements(Values::new(self.take(count))))
    }

    /// Reads a value whose type is known. Only by trying can one tell whether the type inside an option takes a blank.
    fn read<T: Deserialize<'de>>(&self) -> Result<T, Error> {
        let before = self.rest.get();
        T::deserialize(self).or_else(|error| {
            if !before.first().is_some_and(|pair| pair.may_be_absent.get()) {
                return Err(error);
            }
            self.rest.set(before);
            self.drops_blank.set(true);
            let outcome = T::deserialize(self).map_err(|_| error);
            self.drops_blank.set(false);
            outcome
        })
    }

    /// Offers a value to a type that has not said what it wants.
    fn offer<V: Visitor<'de>>(&self, visitor: V) -> Result<V::Value, Error> {
        let pair = self.peek()?;
        let (guess, Scalar(value)) = (pair.guess.get(), self.take_one()?);
        if let (true, Ok(text)) = (guess.is_typed, str::from_utf8(&value)) {
            match (text.parse(), text.parse(), text.parse(), boolean(text)) {
                (Ok(number), ..) => return visitor.visit_u64(number),
                (_, Ok(number), ..) => return visitor.visit_i64(number),
                (_, _, Ok(number), _) => return visitor.visit_f64(number),
                (.., Ok(flag)) => return visitor.visit_bool(flag),
                _ => {}
            }
        }
        pair.is_in_doubt.set(true);
        pair.may_be_absent.set(pair.is_sole && value.is_empty());
        let value = if guess.is_marked { pair.marked_value().into() } else { value };
        Scalar(value).deserialize_any(visitor)
    }
}

/// Hands each of the methods on to the deserialiser that `$next` gives.
macro_rules! hand_on {
    (|$self:ident, $visitor:ident| $next:expr; $($method:ident($($name:ident: $ty:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>($self, $($name: $ty,)* $visitor: V) -> Result<V::Value, Error> {
            $next.$method($($name,)* $visitor)
        }
    )*};
}

/// The same for the methods that read a single value.
macro_rules! hand_on_scalars {
    (|$self:ident, $visitor:ident| $next:expr) => {
        hand_on! {
            |$self, $visitor| $next;
            deserialize_bool() deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
            deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128() deserialize_f32()
            deserialize_f64() deserialize_char() deserialize_str() deserialize_string() deserialize_bytes()
            deserialize_byte_buf() deserialize_identifier() deserialize_enum(name: &'static str, variants: Names)
        }
    };
}

impl<'de> Deserializer<'de> for &Values<'_, 'de> {
    type Error = Error;

    hand_on_scalars!(|self, visitor| self.take_one()?);

    hand_on! {
        |self, visitor| self.take_one()?;
        deserialize_unit() deserialize_unit_struct(name: &'static str) deserialize_map()
        deserialize_struct(name: &'static str, fields: Names)
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let guess = self.peek()?.guess.get();
        if guess.is_listed && !self.is_element { self.deserialize_seq(visitor) } else { self.offer(visitor) }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let pair = self.peek()?;
        if !pair.value.is_empty() {
            return visitor.visit_some(self);
        }
        pair.may_be_absent.set(pair.is_sole || self.is_element);
        if self.drops_blank.take() || pair.guess.get().blank == Blank::Absent {
            self.take(1);
            return visitor.visit_none();
        }
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if self.is_element { self.take_one()?.deserialize_any(visitor) } else { self.take_list()?.visit(visitor) }
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: usize,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.take_list()?;
        visitor.visit_unit()
    }
}

/// A list with one value for each element.
struct Elements<'p, 'de>(Values<'p, 'de>);

impl<'p, 'de> Elements<'p, 'de> {
    fn visit<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value, Error> {
        let value = visitor.visit_seq(&mut self)?;
        match self.0.rest.get().len() {
            0 => Ok(value),
            more => Err(Error::invalid_length(more, &"fewer elements in sequence")),
        }
    }

    fn next(&self) -> Option<Values<'p, 'de>> {
        self.0.peek().ok().map(|_| Values { is_element: true, ..Values::new(self.0.take(1)) })
    }
}

impl<'de> SeqAccess<'de> for Elements<'_, 'de> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Error> {
        self.next().map(|value| seed.deserialize(&value)).transpose()
    }

    fn next_element<T: Deserialize<'de>>(&mut self) -> Result<Option<T>, Error> {
        self.next().map(|value| value.read()).transpose()
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.0.rest.get().len())
    }
}

/// A whole query. The parameters of a route's path can also be read as a tuple, and a sole one as its value.
pub(super) struct Object<'p, 'de>(pub Values<'p, 'de>);

impl<'de> Object<'_, 'de> {
    fn sole(&self, visitor: &dyn Expected) -> Result<Scalar<'de>, Error> {
        if self.0.rest.get().len() == 1 {
            self.0.take_one()
        } else {
            Err(Error::invalid_type(Unexpected::Map, visitor))
        }
    }
}

impl<'de> Deserializer<'de> for Object<'_, 'de> {
    type Error = Error;

    hand_on_scalars!(|self, visitor| self.sole(&visitor)?);

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_struct("", &[], visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        fields: Names,
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_map(Entries { values: self.0, fields: Some(fields) })
    }

    /// A struct with a flattened field asks for a map too.
    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let is_map = (&visitor as &dyn Expected).to_string() == "a map";
        visitor.visit_map(Entries { values: self.0, fields: (!is_map).then_some(&[]) })
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let mut pairs: Vec<&Pair<'de>> = self.0.rest.get().iter().collect();
        pairs.sort_by_key(|pair| pair.position);
        let entry =
            |pair: &Pair<'de>| SeqDeserializer::new([Scalar(pair.key.clone()), Scalar(pair.value.clone())].into_iter());
        SeqDeserializer::new(pairs.into_iter().map(entry)).deserialize_any(visitor)
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Error> {
        Elements(self.0).visit(visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.deserialize_tuple(length, visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.0.rest.get().len() {
            0 => visitor.visit_unit(),
            _ => Err(Error::invalid_type(Unexpected::Map, &visitor)),
        }
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_unit(visitor)
    }

    serde::forward_to_deserialize_any!(ignored_any);
}

/// The entries of a query. A key comes again for each value that its type has not taken.
struct Entries<'p, 'de> {
    values: Values<'p, 'de>,
    /// The known fields of a struct. A map has none, and keeps the `[]` of its keys.
    fields: Option<Names>,
}

impl<'de> MapAccess<'de> for Entries<'_, 'de> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Error> {
        let is_absent = |pair: &&Pair<'_>| pair.is_sole && pair.guess.get().blank == Blank::Absent;
        self.values.take(self.values.rest.get().iter().take_while(is_absent).count());
        let Ok(pair) = self.values.peek() else { return Ok(None) };
        let is_kept = self.fields.is_none_or(|fields| fields.iter().any(|field| field.as_bytes() == &*pair.key));
        let key = match &pair.key {
            key if is_kept => key.clone(),
            Cow::Borrowed(key) => Cow::Borrowed(&key[..pair.name().len()]),
            Cow::Owned(_) => Cow::Owned(pair.name().to_vec()),
        };
        seed.deserialize(Scalar(key)).map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Error> {
        self.advancing(|values| seed.deserialize(values))
    }

    fn next_value<T: Deserialize<'de>>(&mut self) -> Result<T, Error> {
        self.advancing(Values::read)
    }
}

impl<'p, 'de> Entries<'p, 'de> {
    /// A type that reads nothing would otherwise be given the same entry for ever.
    fn advancing<T>(&self, read: impl FnOnce(&Values<'p, 'de>) -> T) -> T {
        let before = self.values.rest.get().len();
        let outcome = read(&self.values);
        self.values.take(usize::from(before > 0 && self.values.rest.get().len() == before));
        outcome
    }
}
