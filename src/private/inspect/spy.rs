//! A deserialiser that notes what it is asked for. It has no input to give, but for a plain string.

use alloc::string::ToString;
use core::cell::Cell;
use core::fmt::{self, Display};

use serde::de::{Deserializer, Error, Expected, Visitor};

use crate::de::trail::Trail;

/// The first thing that a type reads, inside any options.
#[derive(Clone, Copy, PartialEq)]
pub enum Request {
    Struct(&'static str, &'static [&'static str]),
    Enum(&'static str, &'static [&'static str]),
    /// A newtype or a tuple struct.
    Tuple(&'static str),
    /// The members of a standard list or set.
    Elements,
    /// Those of a standard map.
    Entries,
    Map,
    Any,
    Other,
}

impl Request {
    /// A standard collection reads all its members alike. It is known by the words of its visitor.
    fn of(self, visitor: &dyn Expected) -> Self {
        match self {
            Request::Elements if visitor.to_string() != "a sequence" => Request::Any,
            Request::Entries if visitor.to_string() != "a map" => Request::Map,
            request => request,
        }
    }
}

/// What a spy has learnt of a type.
#[derive(Clone, Copy)]
pub struct Findings {
    pub(super) request: Request,
    /// How many options stand around it.
    pub(super) options: u8,
}

/// A kind of value that has no parts.
#[derive(Clone, Copy, PartialEq)]
pub enum Scalar {
    Null,
    Boolean,
    Number,
    String,
}

/// A value that a type is tried on without its format.
pub(super) struct Trial<'a> {
    pub kind: Scalar,
    /// The text of a string.
    pub content: &'a str,
    /// Whether the type has accepted that.
    pub is_accepted: Cell<bool>,
    /// It gets what the type expects, if that is another kind.
    pub trail: &'a Trail,
}

#[derive(Clone, Copy)]
pub(super) enum Spy<'a> {
    Listening(&'a Cell<Findings>),
    /// Acts as serde's derive does for a key that is left out.
    Missing,
    Facing(&'a Trial<'a>),
}

/// Why a spy's reading has ended without a value.
#[derive(Debug)]
pub(super) enum Stop {
    WrongKind,
    Missing,
    Other,
}

impl Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // `Maybe` tells a key that is left out by serde's words for it.
        f.write_str(if matches!(self, Stop::Missing) { "missing field ``" } else { "" })
    }
}

impl core::error::Error for Stop {}

impl Error for Stop {
    fn custom<T: Display>(_: T) -> Self {
        Stop::Other
    }
}

/// The scalars that a request may be answered with.
#[derive(Clone, Copy)]
enum Takes {
    Only(Scalar),
    None,
    /// Only the format can tell.
    Unknown,
}

impl Spy<'_> {
    fn note(self, request: Request, takes: Takes, visitor: &dyn Expected) -> Stop {
        match (self, takes) {
            (Spy::Listening(findings), _) => findings.set(Findings { request: request.of(visitor), ..findings.get() }),
            (Spy::Missing, _) => return Stop::Missing,
            (_, Takes::Unknown) => {}
            (Spy::Facing(trial), Takes::Only(wanted)) if trial.kind == wanted => {}
            (Spy::Facing(trial), _) => {
                trial.trail.expect(visitor);
                return Stop::WrongKind;
            }
        }
        Stop::Other
    }
}

macro_rules! note {
    ($($method:ident($($name:tt: $ty:ty),*) => $request:expr, $takes:expr;)*) => {$(
        fn $method<V: Visitor<'de>>(self, $($name: $ty,)* visitor: V) -> Result<V::Value, Stop> {
            Err(self.note($request, $takes, &visitor))
        }
    )*};
    ($takes:expr => $($method:ident)*) => {
        note!($($method() => Request::Any, $takes;)*);
    };
}

impl<'de> Deserializer<'de> for Spy<'_> {
    type Error = Stop;

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Stop> {
        match self {
            Spy::Listening(findings) => {
                let options = findings.get().options + 1;
                findings.set(Findings { request: Request::Other, options });
                // An option that holds itself would ask for ever.
                if options < 8 { visitor.visit_some(self) } else { Err(Stop::Other) }
            }
            Spy::Missing => visitor.visit_none(),
            Spy::Facing(Trial { kind: Scalar::Null, .. }) => Err(Stop::Other),
            Spy::Facing(..) => visitor.visit_some(self),
        }
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Stop> {
        match self {
            Spy::Facing(trial @ Trial { kind: Scalar::String, .. }) => {
                visitor.visit_str(trial.content).inspect(|_| trial.is_accepted.set(true))
            }
            _ => Err(self.note(Request::Any, Takes::Only(Scalar::String), &visitor)),
        }
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Stop> {
        self.deserialize_str(visitor)
    }

    note! {
        deserialize_struct(name: &'static str, fields: &'static [&'static str]) => Request::Struct(name, fields), Takes::None;
        deserialize_enum(name: &'static str, names: &'static [&'static str]) => Request::Enum(name, names), Takes::Unknown;
        deserialize_newtype_struct(name: &'static str) => Request::Tuple(name), Takes::Unknown;
        deserialize_tuple_struct(name: &'static str, _: usize) => Request::Tuple(name), Takes::None;
        deserialize_map() => Request::Entries, Takes::None;
        deserialize_seq() => Request::Elements, Takes::None;
        deserialize_any() => Request::Any, Takes::Unknown;
    }

    note!(Takes::Only(Scalar::Boolean) => deserialize_bool);
    note!(Takes::Only(Scalar::String) => deserialize_char);
    note! {
        Takes::Only(Scalar::Number) =>
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_f32
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_f64
    }

    serde::forward_to_deserialize_any!(i128 u128 bytes byte_buf unit unit_struct tuple identifier ignored_any);
}
