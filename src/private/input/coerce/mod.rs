//! Input coercion, as in the GraphQL specification.
//!
//! Each GraphQL type is a `DeserializeSeed`: `[Int]!` is `List(Nullable(Int))`. A type whose own
//! `Deserialize` is its coercion has the seed `Own`.

pub mod enum_value;
pub mod object;
mod scalar;

use alloc::vec;
use alloc::vec::Vec;
pub use core::marker::PhantomData as Own;

use serde::de::{DeserializeSeed, Deserializer, Error, SeqAccess, Unexpected};

pub use self::scalar::{Float, Id, Int};
pub use super::peek::Nullable;
use super::peek::{Cases, Peek};

/// A seed as a function, which is how a `@oneOf` input reads its value.
pub fn with<'de, S: DeserializeSeed<'de>, D: Deserializer<'de>>(
    seed: S,
) -> impl FnOnce(D) -> Result<S::Value, D::Error> {
    |deserializer| seed.deserialize(deserializer)
}

/// What `S` reads, but never null, which a custom scalar's own type may take.
#[derive(Clone, Copy, Default)]
pub struct NonNull<S>(pub S);

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for NonNull<S> {
    type Value = S::Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<S::Value, D::Error> {
        Nullable(self.0).deserialize(deserializer)?.ok_or_else(|| Error::invalid_type(Unexpected::Unit, &"a value"))
    }
}

/// What the nullable seed `S` reads, as the value of a field that was sent.
#[derive(Default)]
pub struct Sent<S>(pub S);

impl<'de, T, S: DeserializeSeed<'de, Value = Option<T>>> DeserializeSeed<'de> for Sent<S> {
    type Value = crate::Maybe<T>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        self.0.deserialize(deserializer).map(|value| Some(value).into())
    }
}

/// A list of what `S` reads. One value stands for the list that holds it.
#[derive(Clone, Copy, Default)]
pub struct List<S>(pub S);

impl<'de, S: DeserializeSeed<'de> + Copy> DeserializeSeed<'de> for List<S> {
    type Value = Vec<S::Value>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_any(Peek(self))
    }
}

impl<'de, S: DeserializeSeed<'de> + Copy> Cases<'de> for List<S> {
    fn null<E: Error>(self) -> Result<Self::Value, E> {
        Err(E::invalid_type(Unexpected::Unit, &"a list"))
    }

    fn value<D: Deserializer<'de>>(self, value: D) -> Result<Self::Value, D::Error> {
        Ok(vec![self.0.deserialize(value)?])
    }

    fn some<D: Deserializer<'de>>(self, value: D) -> Result<Self::Value, D::Error> {
        self.deserialize(value)
    }

    fn list<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self::Value, A::Error> {
        let mut list = Vec::new();
        while let Some(item) = items.next_element_seed(self.0)? {
            list.push(item);
        }
        Ok(list)
    }
}
