//! A deserialiser without input, which notes what it is asked for.

use core::cell::Cell;

use serde::de::value::Error as Refusal;
use serde::de::{Deserializer, Error, Visitor};

/// The first thing that a type reads, inside any options.
#[derive(Clone, Copy, PartialEq)]
pub enum Request {
    Struct(&'static str, &'static [&'static str]),
    Enum(&'static str, &'static [&'static str]),
    /// A newtype or a tuple struct.
    Tuple(&'static str),
    Map,
    Any,
    Other,
}

/// What a spy has learnt of a type.
#[derive(Clone, Copy)]
pub struct Findings {
    pub(super) request: Request,
    /// How many options stand around it.
    pub(super) options: u8,
}

#[derive(Clone, Copy)]
pub(super) enum Spy<'a> {
    Listening(&'a Cell<Findings>),
    /// Acts as serde's derive does for a key that is left out.
    Missing,
}

impl Spy<'_> {
    fn note<T>(self, request: Request) -> Result<T, Refusal> {
        let Spy::Listening(findings) = self else { return Err(Error::missing_field("")) };
        findings.set(Findings { request, ..findings.get() });
        Err(Error::custom(""))
    }
}

macro_rules! note {
    ($($method:ident($($name:tt: $ty:ty),*) => $request:expr;)*) => {$(
        fn $method<V: Visitor<'de>>(self, $($name: $ty,)* _: V) -> Result<V::Value, Refusal> {
            self.note($request)
        }
    )*};
}

impl<'de> Deserializer<'de> for Spy<'_> {
    type Error = Refusal;

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Refusal> {
        let Spy::Listening(findings) = self else { return visitor.visit_none() };
        let options = findings.get().options + 1;
        findings.set(Findings { request: Request::Other, options });
        // An option that holds itself would ask for ever.
        if options < 8 { visitor.visit_some(self) } else { self.note(Request::Other) }
    }

    note! {
        deserialize_struct(name: &'static str, fields: &'static [&'static str]) => Request::Struct(name, fields);
        deserialize_enum(name: &'static str, variants: &'static [&'static str]) => Request::Enum(name, variants);
        deserialize_newtype_struct(name: &'static str) => Request::Tuple(name);
        deserialize_tuple_struct(name: &'static str, _: usize) => Request::Tuple(name);
        deserialize_map() => Request::Map;
        deserialize_any() => Request::Any;
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit unit_struct seq tuple
        identifier ignored_any
    }
}
