//! Keeps the serialised errors under 1 MiB, since long keys above many errors could make an answer a thousand times
//! the size of its request.
//!
//! The sizes here are upper bounds, which are cheaper to find than the sizes themselves.

use super::details::Details;
use super::message::Wording;
use super::path::shorten;
use super::{Param, Segment, Step, ValidationError, ValidationErrors};

const LARGEST: usize = (1 << 20) - 1024;
/// The names and the punctuation of an error, in either shape of answer.
const FRAME: usize = 64;
/// How much longer a translation may be than the message that it replaces.
const TRANSLATION: usize = 384;

impl ValidationErrors {
    /// How many of the errors fit, if each may yet grow by `reserve` bytes.
    pub(super) fn fitting(&self, reserve: usize) -> usize {
        let roughly = |total: usize, error| total.saturating_add(FRAME + reserve + rough_size(error));
        if self.iter().fold(0, roughly) <= LARGEST {
            return self.len();
        }
        let mut total = 0;
        let fits = |error: &&ValidationError| {
            total += FRAME + reserve + size(error);
            total <= LARGEST
        };
        self.iter().take_while(fits).count()
    }

    /// Drops the errors that would not fit into an answer, in any language.
    #[doc(hidden)]
    #[must_use]
    pub fn __fit(mut self) -> Self {
        let fitting = self.fitting(TRANSLATION);
        if fitting < self.len() {
            self.errors.truncate(fitting);
            self.errors.extend((fitting == 0).then(|| ValidationError::new("invalid_value")));
            self.truncated = true;
        }
        self
    }
}

/// A far looser bound that looks at no text, and settles the usual answer.
fn rough_size(error: &ValidationError) -> usize {
    let step = |step: &Step| match step {
        Step::Field(name) | Step::Sent { names: [name, ..], .. } => name.len(),
        Step::Name(name) | Step::Given(name) | Step::Key(name) => name.len(),
        _ => 0,
    };
    let (mut texts, mut params) = (error.site.0.len(), error.site.1.iter().map(rough_param).sum::<usize>());
    let is_plain = error.details.get().is_some_and(|details| details.message.is_some() && !details.is_template);
    if let Some(Details { code, message, params: own, .. }) = error.details.get() {
        texts += code.iter().chain(message).map(|text| text.len()).sum::<usize>();
        params += own.iter().map(|(name, value)| rough_text(name) + rough_param(value)).sum::<usize>();
    }
    let path: usize = error.outer.iter().map(|each| 24 + 7 * step(each)).sum();
    if is_plain {
        return 6 * texts + params + path;
    }
    // A template may name a parameter with every other byte.
    (params + 24).saturating_mul(texts / 2 + 2).saturating_add(path)
}

fn rough_param(value: &Param) -> usize {
    value.as_str().map_or_else(|| param(value), rough_text)
}

/// JSON writes no byte with more than six.
fn rough_text(text: &str) -> usize {
    3 + 6 * text.len()
}

fn size(error: &ValidationError) -> usize {
    let params: usize = error.params().map(|(name, value)| text(name) + param(value)).sum();
    let message = match error.message().wording {
        Wording::Plain(message) => text(message),
        Wording::Template(template) => text(template) + params * template.matches('{').count(),
    };
    params + message + text(error.code()) + error.path().segments().map(segment).sum::<usize>()
}

/// A path escapes its keys before JSON does, and a pointer is percent-encoded.
fn segment(segment: Segment<'_>) -> usize {
    let byte = |byte: u8| match byte {
        _ if byte.is_ascii_alphanumeric() => 1,
        _ if byte.is_ascii_control() => 7,
        _ => 4,
    };
    match segment {
        Segment::Index(index) => 3 + index.checked_ilog10().unwrap_or(0) as usize,
        Segment::Field(name) | Segment::Key(name) => 16 + shorten(name).0.bytes().map(byte).sum::<usize>(),
    }
}

fn param(value: &Param) -> usize {
    match value {
        Param::Bool(_) | Param::Integer(-999_999..=999_999) => 8,
        Param::Integer(_) => 44,
        Param::Decimal(value) | Param::Text(value) => text(value),
        Param::OwnedDecimal(value) | Param::OwnedText(value) => text(value),
        Param::List(items) => 2 + items.iter().map(param).sum::<usize>(),
        Param::OwnedList(items) => 2 + items.iter().map(param).sum::<usize>(),
    }
}

fn text(text: &str) -> usize {
    3 + text.len() + 5 * text.bytes().filter(|&byte| byte < b' ' || byte == b'"' || byte == b'\\').count()
}
