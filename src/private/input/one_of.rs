//! Reads and writes an enum as an object with exactly one key.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use serde::de::{Deserialize, DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, Visitor};
use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::key::Key;
use super::peek::Nullable;
use crate::__private::probe::falls_back;
use crate::__private::{group, reject};
use crate::field::Optional;

/// What the macros tell [`deserialize`] about an enum.
pub trait Variants<'de>: Sized {
    const NAME: &'static str;
    /// The key of each variant, and then the aliases.
    const KEYS: &'static [&'static str];
    /// The variant that each alias stands for.
    const ALIASED: &'static [usize];

    fn read<D: Deserializer<'de>>(variant: usize, value: D) -> Result<Self, D::Error>;
}

pub fn deserialize<'de, T: Variants<'de>, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    deserializer.deserialize_struct(T::NAME, T::KEYS, OneKey(PhantomData))
}

/// What the macros tell [`serialize`] about an enum's value.
pub trait Chosen {
    fn key(&self) -> &'static str;

    fn write<S: Serializer>(&self, value: S) -> Result<S::Ok, S::Error>;
}

pub fn serialize<S: Serializer>(chosen: &impl Chosen, name: &'static str, serializer: S) -> Result<S::Ok, S::Error> {
    let mut object = serializer.serialize_struct(name, 1)?;
    // It is read as an option, which some formats spell out.
    object.serialize_field(chosen.key(), &Some(Payload(chosen)))?;
    object.end()
}

struct Payload<'a, T>(&'a T);

impl<T: Chosen> Serialize for Payload<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.write(serializer)
    }
}

struct OneKey<T>(PhantomData<T>);

impl<'de, T: Variants<'de>> Visitor<'de> for OneKey<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object with exactly one key")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<T, A::Error> {
        let names = &T::KEYS[..T::KEYS.len() - T::ALIASED.len()];
        let wrong_count = |count| reject(group::exactly_one(names, count).into());
        let unalias = |key: usize| key.checked_sub(names.len()).map_or(key, |alias| T::ALIASED[alias]);

        let count = entries.size_hint();
        let key = entries.next_key_seed(Key(T::KEYS))?.ok_or_else(|| wrong_count(0))?;
        let first = unalias(key);
        let value = if count.is_some_and(|count| count > 1) {
            // A wrong count comes before a wrong value.
            entries.next_value::<IgnoredAny>().map(|_| None)
        } else {
            entries.next_value_seed(Nullable(Variant(first, PhantomData)))
        };
        #[cfg(feature = "json")]
        if value.is_err() && count.is_none() {
            crate::de::recount::Uncounted { keys: T::KEYS, aliased: T::ALIASED, first: T::KEYS[key] }.note();
        }
        let value = value?;
        let mut others = Vec::new();
        while let Some(variant) = entries.next_key_seed(Key(T::KEYS))?.map(unalias) {
            if variant == first || others.contains(&variant) {
                return Err(Error::duplicate_field(names[variant]));
            }
            others.push(variant);
            entries.next_value::<IgnoredAny>()?;
        }
        match others.len() {
            0 => value.ok_or_else(|| wrong_count(0)),
            others => Err(wrong_count(others + 1)),
        }
    }
}

struct Variant<T>(usize, PhantomData<T>);

impl<'de, T: Variants<'de>> DeserializeSeed<'de> for Variant<T> {
    type Value = T;

    fn deserialize<D: Deserializer<'de>>(self, value: D) -> Result<T, D::Error> {
        T::read(self.0, value)
    }
}

/// A probe that refuses a variant's type if it is an option under another name.
#[must_use]
pub fn payload<T>() -> MayBeAbsent<T> {
    MayBeAbsent(AlwaysThere(PhantomData))
}

pub struct MayBeAbsent<T>(AlwaysThere<T>);
pub struct AlwaysThere<T>(PhantomData<T>);

falls_back!([T] MayBeAbsent<T> => AlwaysThere<T>);

/// Has no implementations: it is there for its error.
#[diagnostic::on_unimplemented(
    message = "a `OneOf` variant cannot hold `{Self}`, since its value is never null",
    label = "may be absent",
    note = "use the type inside the option; to allow no key at all, put the whole enum in an `Option`"
)]
pub trait NeverNull {}

impl<T: Optional> MayBeAbsent<T> {
    #[must_use]
    pub fn never_null(&self) -> &AlwaysThere<T>
    where
        T: NeverNull,
    {
        self
    }
}

impl<T> AlwaysThere<T> {
    #[inline]
    #[must_use]
    pub fn never_null(&self) -> &Self {
        self
    }

    #[inline]
    pub fn read<'de, D: Deserializer<'de>>(&self, value: D) -> Result<T, D::Error>
    where
        T: Deserialize<'de>,
    {
        T::deserialize(value)
    }
}
