//! Reads and writes an input object, so that the code generated for each is a line for a field.

use alloc::format;
use core::fmt;
use core::marker::PhantomData;

use serde::de::{DeserializeSeed, Deserializer, Error, MapAccess, Visitor};
use serde::ser::{Serialize, SerializeStruct, Serializer};

use crate::__private::input::key::Key;
use crate::__private::reject;
use crate::{Maybe, ValidationError};

/// What the macro tells [`deserialize`] and [`serialize`] about a struct.
pub trait Object: Sized {
    const NAME: &'static str;
    const KEYS: &'static [&'static str];

    fn read<'de, A: MapAccess<'de>>(entries: Entries<A>) -> Result<Self, A::Error>;

    fn write(&self, fields: &mut impl Fields);
}

pub fn deserialize<'de, T: Object, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    deserializer.deserialize_struct(T::NAME, T::KEYS, Read(PhantomData))
}

struct Read<T>(PhantomData<T>);

impl<'de, T: Object> Visitor<'de> for Read<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, access: A) -> Result<T, A::Error> {
        T::read(Entries { access, keys: T::KEYS, current: 0 })
    }
}

/// The entries of an object that are yet to be read.
pub struct Entries<A> {
    access: A,
    keys: &'static [&'static str],
    current: usize,
}

impl<'de, A: MapAccess<'de>> Entries<A> {
    /// The position of the next entry's field.
    pub fn next_field(&mut self) -> Result<Option<usize>, A::Error> {
        let position = self.access.next_key_seed(Key(self.keys))?;
        self.current = position.unwrap_or_default();
        Ok(position)
    }

    /// Reads that entry's value.
    pub fn fill<S: DeserializeSeed<'de>>(&mut self, slot: &mut Option<S::Value>, seed: S) -> Result<(), A::Error> {
        if slot.is_some() {
            return Err(Error::duplicate_field(self.keys[self.current]));
        }
        *slot = Some(self.access.next_value_seed(seed)?);
        Ok(())
    }
}

/// The value of a field that is non-null and has no default.
pub fn required<T, E: Error>(slot: Option<T>, key: &'static str) -> Result<T, E> {
    slot.ok_or_else(|| E::missing_field(key))
}

/// The value of a field that is nullable.
pub fn maybe<T>(slot: Option<Option<T>>) -> Maybe<T> {
    slot.into()
}

/// The same, with `nullable = Option`.
pub fn option<T>(slot: Option<Option<T>>) -> Option<T> {
    slot.flatten()
}

/// Coerces a default as if a client had sent it. The macro has checked all but its custom scalars.
pub fn parse_default<S: DeserializeSeed<'static>, E: Error>(
    key: &'static str,
    seed: S,
    json: &'static str,
) -> Result<S::Value, E> {
    seed.deserialize(&mut serde_json::Deserializer::from_str(json)).map_err(|error| {
        let message = format!("The default in the schema does not fit its Rust type: {error}");
        reject(ValidationError::new("invalid_default").__with_default("invalid_default", message).at(key).into())
    })
}

/// The same for `Default`, which has no way to fail.
pub fn expect_default<S: DeserializeSeed<'static>>(key: &'static str, seed: S, json: &'static str) -> S::Value {
    parse_default(key, seed, json).unwrap_or_else(|error: serde_json::Error| panic!("{error}"))
}

/// Takes the fields of a struct.
pub trait Fields {
    fn field(&mut self, key: &'static str, value: &impl Serialize);

    /// A field that is left out when it is absent.
    #[inline]
    fn maybe(&mut self, key: &'static str, value: &Maybe<impl Serialize>) {
        if !value.is_absent() {
            self.field(key, &value.value());
        }
    }

    /// A field that is left out when it is `None`.
    #[inline]
    fn option(&mut self, key: &'static str, value: Option<&impl Serialize>) {
        if value.is_some() {
            self.field(key, &value);
        }
    }
}

pub fn serialize<T: Object, S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error> {
    // Some formats write the number of fields before the first.
    let mut count = Count(0);
    value.write(&mut count);
    let mut writer = Write { object: serializer.serialize_struct(T::NAME, count.0)?, outcome: Ok(()) };
    value.write(&mut writer);
    writer.outcome?;
    writer.object.end()
}

struct Count(usize);

impl Fields for Count {
    #[inline]
    fn field(&mut self, _: &'static str, _: &impl Serialize) {
        self.0 += 1;
    }
}

struct Write<S: SerializeStruct> {
    object: S,
    outcome: Result<(), S::Error>,
}

impl<S: SerializeStruct> Fields for Write<S> {
    fn field(&mut self, key: &'static str, value: &impl Serialize) {
        if self.outcome.is_ok() {
            self.outcome = self.object.serialize_field(key, value);
        }
    }
}
