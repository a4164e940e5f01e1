//! Reads errors back from their JSON shape.
//!
//! The impls are written out, so that no user has to compile serde's derive for them. Members that
//! are not known are passed over, so that a client can read the errors of a newer server.

use alloc::borrow::Cow;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use serde::de::{Deserialize, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::steps::Steps;
use super::{Param, ValidationError, ValidationErrors, path_text};

impl<'de> Deserialize<'de> for ValidationErrors {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_struct("ValidationErrors", &["errors", "truncated"], ListVisitor)
    }
}

struct ListVisitor;

impl<'de> Visitor<'de> for ListVisitor {
    type Value = ValidationErrors;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object with a list of `errors`")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut errors = None::<Vec<ValidationError>>;
        let mut truncated = None;
        while let Some(name) = map.next_key::<String>()? {
            match name.as_str() {
                "errors" => read_once(&mut map, "errors", &mut errors)?,
                "truncated" => read_once(&mut map, "truncated", &mut truncated)?,
                _ => drop(map.next_value::<IgnoredAny>()?),
            }
        }
        let mut list = ValidationErrors::from_iter(errors.ok_or_else(|| Error::missing_field("errors"))?);
        list.truncated |= truncated.unwrap_or(false);
        Ok(list)
    }
}

impl<'de> Deserialize<'de> for ValidationError {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_struct("ValidationError", &["message", "path", "code", "params", "key"], ErrorVisitor)
    }
}

struct ErrorVisitor;

impl<'de> Visitor<'de> for ErrorVisitor {
    type Value = ValidationError;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object with a `message`, a `path` and a `code`")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut message = None::<String>;
        let mut path = None::<String>;
        let mut code = None::<String>;
        let mut params = None::<Params>;
        let mut is_key = None;
        while let Some(name) = map.next_key::<String>()? {
            match name.as_str() {
                "message" => read_once(&mut map, "message", &mut message)?,
                "path" => read_once(&mut map, "path", &mut path)?,
                "code" => read_once(&mut map, "code", &mut code)?,
                "params" => read_once(&mut map, "params", &mut params)?,
                "key" => read_once(&mut map, "key", &mut is_key)?,
                _ => drop(map.next_value::<IgnoredAny>()?),
            }
        }
        let message = message.ok_or_else(|| Error::missing_field("message"))?;
        let path = path.ok_or_else(|| Error::missing_field("path"))?;
        let code = code.ok_or_else(|| Error::missing_field("code"))?;
        let mut error = ValidationError::new(code).with_message(message);
        error.outer = Steps::Any(path_text::parse(&path));
        if is_key == Some(true) {
            error.set_key();
        }
        error.set_params(params.unwrap_or_default().0);
        Ok(error)
    }
}

fn read_once<'de, A: MapAccess<'de>, T: Deserialize<'de>>(
    map: &mut A,
    name: &'static str,
    slot: &mut Option<T>,
) -> Result<(), A::Error> {
    if slot.is_some() {
        return Err(Error::duplicate_field(name));
    }
    *slot = Some(map.next_value()?);
    Ok(())
}

/// The parameters of an error in their order. It is its own visitor.
#[derive(Default)]
struct Params(Vec<(Cow<'static, str>, Param)>);

impl<'de> Deserialize<'de> for Params {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Params::default())
    }
}

impl<'de> Visitor<'de> for Params {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object of parameters")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((name, value)) = map.next_entry::<String, Param>()? {
            self.0.push((name.into(), value));
        }
        Ok(self)
    }
}

impl<'de> Deserialize<'de> for Param {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ParamVisitor)
    }
}

struct ParamVisitor;

impl<'de> Visitor<'de> for ParamVisitor {
    type Value = Param;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a boolean, a number, a string or a list of them")
    }

    fn visit_bool<E>(self, value: bool) -> Result<Param, E> {
        Ok(value.into())
    }

    fn visit_i64<E>(self, value: i64) -> Result<Param, E> {
        Ok(value.into())
    }

    fn visit_u64<E>(self, value: u64) -> Result<Param, E> {
        Ok(value.into())
    }

    fn visit_f64<E>(self, value: f64) -> Result<Param, E> {
        if !value.is_finite() {
            return Ok(value.into());
        }
        let mut digits = value.to_string();
        // Without a point, it would be written as an integer the next time.
        if !digits.contains('.') {
            digits.push_str(".0");
        }
        Ok(Param::OwnedDecimal(digits))
    }

    fn visit_str<E>(self, text: &str) -> Result<Param, E> {
        Ok(text.into())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Param, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = seq.next_element()? {
            items.push(item);
        }
        Ok(Param::OwnedList(items))
    }
}
