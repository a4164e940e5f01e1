//! The built-in scalars, where they differ from what serde reads.

use alloc::string::{String, ToString};
use core::fmt;

use serde::de::value::MapAccessDeserializer;
use serde::de::{Deserialize, DeserializeSeed, Deserializer, Error, MapAccess, Unexpected, Visitor};
use serde_json::Number;

/// Up to here, a float that is whole is exactly the integer that the client wrote.
const MAX_SAFE_INTEGER: f64 = 9_007_199_254_740_991.0;

/// A scalar, by what it makes of a string and of a number. `None` is a refusal.
trait Scalar {
    type Value;
    const EXPECTED: &str;

    fn text(_: &str) -> Option<Self::Value> {
        None
    }

    fn integer(value: i128) -> Option<Self::Value>;

    /// JSON does not tell `1.0` from `1`.
    #[expect(clippy::cast_possible_truncation, reason = "the value is whole and in range")]
    fn float(value: f64) -> Option<Self::Value> {
        (value.fract() == 0.0 && value.abs() <= MAX_SAFE_INTEGER).then(|| Self::integer(value as i128))?
    }
}

impl Scalar for Int {
    type Value = i32;
    const EXPECTED: &str = "an integer from -2147483648 to 2147483647";

    fn integer(value: i128) -> Option<i32> {
        value.try_into().ok()
    }
}

impl Scalar for Float {
    type Value = f64;
    const EXPECTED: &str = "a number";

    #[expect(clippy::cast_precision_loss, reason = "a Float is the nearest double")]
    fn integer(value: i128) -> Option<f64> {
        Some(value as f64)
    }

    fn float(value: f64) -> Option<f64> {
        value.is_finite().then_some(value)
    }
}

impl Scalar for Id {
    type Value = String;
    const EXPECTED: &str = "a string or an integer";

    fn text(text: &str) -> Option<String> {
        Some(text.into())
    }

    fn integer(value: i128) -> Option<String> {
        Some(value.to_string())
    }
}

macro_rules! seeds {
    ($($scalar:ident: $value:ty,)*) => {$(
        #[derive(Clone, Copy, Default)]
        pub struct $scalar;

        impl<'de> DeserializeSeed<'de> for $scalar {
            type Value = $value;

            fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<$value, D::Error> {
                deserializer.deserialize_any(Read(self))
            }
        }
    )*};
}

seeds! {
    Int: i32,
    Float: f64,
    Id: String,
}

struct Read<S>(S);

impl<S: Scalar> Read<S> {
    fn number<E: Error>(&self, value: Option<S::Value>) -> Result<S::Value, E> {
        value.ok_or_else(|| E::invalid_value(Unexpected::Other("number"), self))
    }
}

impl<'de, S: Scalar> Visitor<'de> for Read<S> {
    type Value = S::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(S::EXPECTED)
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<S::Value, E> {
        S::text(text).ok_or_else(|| E::invalid_type(Unexpected::Other("string"), &self))
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<S::Value, E> {
        self.visit_i128(value.into())
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<S::Value, E> {
        self.visit_i128(value.into())
    }

    fn visit_i128<E: Error>(self, value: i128) -> Result<S::Value, E> {
        self.number(S::integer(value))
    }

    fn visit_u128<E: Error>(self, value: u128) -> Result<S::Value, E> {
        self.number(value.try_into().ok().and_then(S::integer))
    }

    fn visit_f64<E: Error>(self, value: f64) -> Result<S::Value, E> {
        self.number(S::float(value))
    }

    /// Once any crate turns on `serde_json`'s `arbitrary_precision`, a float arrives as a map.
    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<S::Value, A::Error> {
        match Number::deserialize(MapAccessDeserializer::new(entries)) {
            Ok(number) => self.number(number.as_f64().and_then(S::float)),
            Err(_) => Err(Error::invalid_type(Unexpected::Map, &self)),
        }
    }
}
