//! Reads and writes the value of an enum: a string, where serde's own enums also take an object.

use core::fmt;
use core::marker::PhantomData;

use serde::Serializer;
use serde::de::{Deserializer, Error, Visitor};

/// What the macro tells [`deserialize`] and [`serialize`] about an enum.
pub trait Enum: AsRef<str> + Copy + 'static {
    const NAMES: &'static [&'static str];
    const VALUES: &'static [Self];
}

pub fn deserialize<'de, T: Enum, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    deserializer.deserialize_str(Read(PhantomData))
}

pub fn serialize<S: Serializer>(value: &impl Enum, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(value.as_ref())
}

struct Read<T>(PhantomData<T>);

impl<T: Enum> Visitor<'_> for Read<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the name of an enum value")
    }

    fn visit_str<E: Error>(self, name: &str) -> Result<T, E> {
        let position = T::NAMES.iter().position(|&known| known == name);
        position.map(|position| T::VALUES[position]).ok_or_else(|| E::unknown_variant(name, T::NAMES))
    }
}
