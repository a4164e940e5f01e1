//! The JSON shape of errors.

use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::param::Wire;
use super::{Message, Param, Path, ValidationError, ValidationErrors};

impl Serialize for ValidationErrors {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let errors = &self.errors[..self.fitting(0)];
        let is_truncated = self.truncated || errors.len() < self.len();
        let mut object = serializer.serialize_struct("ValidationErrors", 1 + usize::from(is_truncated))?;
        object.serialize_field("errors", errors)?;
        if is_truncated {
            object.serialize_field("truncated", &true)?;
        } else {
            object.skip_field("truncated")?;
        }
        object.end()
    }
}

impl Serialize for ValidationError {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_struct("ValidationError", 4 + usize::from(self.is_key()))?;
        object.serialize_field("message", &self.message())?;
        object.serialize_field("path", &self.path())?;
        object.serialize_field("code", self.code())?;
        object.serialize_field("params", &Params(self))?;
        if self.is_key() {
            object.serialize_field("key", &true)?;
        } else {
            object.skip_field("key")?;
        }
        object.end()
    }
}

struct Params<'a>(&'a ValidationError);

impl Serialize for Params<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.params())
    }
}

impl Serialize for Path<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl Serialize for Message<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// An integer beyond 64 bits becomes a string, since most readers would round it or refuse it.
impl Serialize for Param {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.wire() {
            Wire::Bool(value) => serializer.serialize_bool(value),
            Wire::Signed(value) => serializer.serialize_i64(value),
            Wire::Unsigned(value) => serializer.serialize_u64(value),
            Wire::Float(value) => serializer.serialize_f64(value),
            Wire::Text => serializer.collect_str(self),
            Wire::List(items) => items.serialize(serializer),
        }
    }
}
