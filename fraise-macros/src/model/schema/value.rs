//! Data in a file: a default, the argument of a directive, or a part of a rule file.

use std::rc::Rc;

use proc_macro2::Span;

use crate::diagnostics::{Diagnostics, Location, Origin, SourceFile};
use crate::model::arguments::Check;
use crate::model::{Kind, Number, Presence, Type};
use crate::pattern::{Pattern, PatternError};

/// How deep the brackets of a schema or a rule file may nest.
pub const MAX_NESTING: usize = 64;

/// A schema or a rule file, and its name in the macro call.
pub struct SourceText {
    file: Rc<SourceFile>,
    span: Span,
}

impl SourceText {
    pub fn new(name: String, text: String, span: Span) -> Self {
        SourceText { file: Rc::new(SourceFile { name, text }), span }
    }

    pub fn text(&self) -> &str {
        &self.file.text
    }

    /// The place at a byte offset.
    pub fn origin(&self, offset: usize) -> Origin {
        Origin { span: self.span, location: Some(Location { file: Rc::clone(&self.file), offset }) }
    }
}

/// A value and where it stands.
#[derive(Clone, Debug)]
pub struct Value {
    pub kind: ValueKind,
    pub origin: Origin,
}

/// What GraphQL, TOML and JSON can write.
#[derive(Clone, Debug)]
pub enum ValueKind {
    Null,
    Bool(bool),
    /// A number without a point or an exponent.
    Int(Number),
    Float(Number),
    Text(String),
    /// A GraphQL enum value, which has no quotes.
    Name(String),
    List(Vec<Value>),
    /// In the order written. A key may repeat.
    Object(Vec<Entry>),
}

/// A key and its value.
#[derive(Clone, Debug)]
pub struct Entry {
    pub key: String,
    /// Where the key stands.
    pub origin: Origin,
    pub value: Value,
}

impl ValueKind {
    /// Reads a decimal number.
    pub fn number(text: &str) -> Result<Self, &'static str> {
        let number = Number::parse(text).ok_or("this number is not finite, or has too many digits")?;
        Ok(if text.contains(['.', 'e', 'E']) { ValueKind::Float(number) } else { ValueKind::Int(number) })
    }
}

impl Value {
    pub fn is_null(&self) -> bool {
        matches!(self.kind, ValueKind::Null)
    }

    pub fn as_number(&self) -> Option<&Number> {
        match &self.kind {
            ValueKind::Int(number) | ValueKind::Float(number) => Some(number),
            _ => None,
        }
    }

    /// False if serde is known to refuse this for a Rust type that is written like `ty`.
    pub fn fits(&self, ty: &Type) -> bool {
        match (&self.kind, &ty.kind) {
            (ValueKind::Null, kind) => ty.presence != Presence::Always || *kind == Kind::Opaque,
            (ValueKind::Int(number), Kind::Integer(ty)) => {
                number.to_integer().is_some_and(|integer| (ty.min()..=ty.max()).contains(&integer))
            }
            (ValueKind::List(items), Kind::List { element, .. } | Kind::Set(element)) => {
                items.iter().all(|item| item.fits(element))
            }
            (ValueKind::Object(entries), Kind::Map { value, .. }) => {
                entries.iter().all(|entry| entry.value.fits(value))
            }
            (_, Kind::Opaque)
            | (ValueKind::Bool(_), Kind::Bool)
            | (ValueKind::Int(_) | ValueKind::Float(_), Kind::Float(_))
            | (ValueKind::Text(_) | ValueKind::Name(_), Kind::Text) => true,
            _ => false,
        }
    }

    /// The sort of value, for a compile error.
    pub fn describe(&self) -> &'static str {
        match self.kind {
            ValueKind::Null => "null",
            ValueKind::Bool(_) => "a boolean",
            ValueKind::Int(_) => "an integer",
            ValueKind::Float(_) => "a float",
            ValueKind::Text(_) => "a string",
            ValueKind::Name(_) => "a name without quotes",
            ValueKind::List(_) => "a list",
            ValueKind::Object(_) => "an object",
        }
    }

    /// Reports that `subject` needs another sort of value than this.
    pub fn mismatch<T>(&self, subject: &str, needed: &str, diagnostics: &mut Diagnostics) -> Option<T> {
        diagnostics.error_at(&self.origin, format_args!("`{subject}` needs {needed}, but this is {}", self.describe()));
        None
    }

    /// The string that `subject` needs.
    pub fn text(&self, subject: &str, diagnostics: &mut Diagnostics) -> Option<&str> {
        match &self.kind {
            ValueKind::Text(text) => Some(text),
            _ => self.mismatch(subject, "a string", diagnostics),
        }
    }

    /// The pattern that `compile` makes of this string.
    pub fn pattern(
        &self,
        compile: fn(&str) -> Result<Rc<Pattern>, PatternError>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Rc<Pattern>> {
        let compiled = compile(self.text("pattern", diagnostics)?);
        let pattern = compiled.map_err(|error| diagnostics.error_at(&self.origin, error)).ok()?;
        if let Some(warning) = pattern.warning() {
            diagnostics.warn_at(&self.origin, warning);
        }
        if pattern.has_backspace() && !self.spells_out_backspace() {
            let warning = "this pattern holds a backspace, which is what `\\b` means between double quotes; \
                           write `\\\\b` for a word boundary, or `\\\\x08` for a backspace";
            diagnostics.warn_at(&self.origin, warning);
        }
        Some(pattern)
    }

    /// Whether the string's line has a backspace by its code, which nobody writes by mistake.
    fn spells_out_backspace(&self) -> bool {
        let rest = self.origin.location.as_ref().and_then(|location| location.file.text.get(location.offset..));
        rest.and_then(|rest| rest.lines().next()).is_some_and(|line| line.contains(r"\u0008"))
    }

    /// The number that `subject` needs. A decimal string is one, since JSON tools round long numbers.
    pub fn number(&self, subject: &str, check: Check, diagnostics: &mut Diagnostics) -> Option<Number> {
        let number = match &self.kind {
            ValueKind::Text(text) => Number::parse(text),
            _ => self.as_number().cloned(),
        };
        let number = number.or_else(|| self.mismatch(subject, "a number", diagnostics))?;
        check(&number).map_err(|flaw| diagnostics.error_at(&self.origin, format_args!("`{subject}` {flaw}"))).ok()?;
        Some(number)
    }
}
