//! Where in a record a rule applies.

use crate::model::{Record, Type};

/// A field, or the elements or keys at some depth inside it.
#[derive(Clone, PartialEq)]
pub struct Place {
    /// The position in [`Record::fields`].
    pub field: usize,
    /// The way in, outermost first.
    pub parts: Vec<Part>,
}

/// Which members of a collection are meant.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    /// The elements, or the values of a map.
    Elements,
    /// The keys of a map.
    Keys,
}

impl Part {
    /// The type of this part of a `collection`.
    fn of(self, collection: &Type) -> &Type {
        let part = if self == Part::Keys { collection.key() } else { collection.element() };
        part.unwrap_or(&Type::UNKNOWN)
    }
}

impl Place {
    /// A field as a whole.
    pub fn field(field: usize) -> Self {
        Place { field, parts: Vec::new() }
    }

    /// One level further in.
    pub fn enter(&self, part: Part) -> Self {
        Place { field: self.field, parts: [&self.parts[..], &[part]].concat() }
    }

    /// The collection that holds the values here, unless they are a field's.
    pub fn outer(&self) -> Option<Self> {
        self.parts.split_last().map(|(_, parts)| Place { field: self.field, parts: parts.to_vec() })
    }

    /// The type of the values here.
    pub fn ty<'a>(&self, record: &'a Record) -> &'a Type {
        self.parts.iter().fold(&record.fields[self.field].ty, |ty, part| part.of(ty))
    }
}
