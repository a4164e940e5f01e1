//! What a type says that it expects, in words for a client and with a key to translate it by.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::{String, ToString};
use std::sync::LazyLock;

use crate::{Param, ValidationError};

/// What would have parsed.
pub(crate) struct Expectation {
    key: &'static str,
    /// [`EXPECTED`], and then the words.
    message: Cow<'static, str>,
}

const EXPECTED: &str = "Expected ";

impl Expectation {
    pub(crate) fn new(key: &'static str, words: &str) -> Self {
        Expectation { key, message: [EXPECTED, words].concat().into() }
    }

    fn words(&self) -> &str {
        &self.message[EXPECTED.len()..]
    }

    /// Reads the `expecting` text of a visitor, which is all that serde passes on of it.
    pub(crate) fn of_visitor(text: &str) -> Self {
        // Clients know nothing of Rust's type names.
        macro_rules! integers {
            ($($ty:ident)*) => {
                match text {
                    $(stringify!($ty) => {
                        static MESSAGE: LazyLock<String> =
                            LazyLock::new(|| format!("{EXPECTED}an integer from {} to {}", $ty::MIN, $ty::MAX));
                        let key = concat!("expected.integer.", stringify!($ty));
                        return Expectation { key, message: Cow::Borrowed(&MESSAGE) };
                    })*
                    _ => {}
                }
            };
        }
        integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
        let (key, message) = match text {
            "f32" | "f64" => ("expected.number", "Expected a number"),
            "a sequence" => ("expected.array", "Expected an array"),
            "a string" => ("expected.string", "Expected a string"),
            _ if text == "a map" || text.starts_with("struct ") || text.starts_with("internally tagged enum ") => {
                ("expected.object", "Expected an object")
            }
            _ => return Self::new(key_of(text), text),
        };
        Expectation { key, message: message.into() }
    }

    /// Reads an error of `str::parse`, which text formats such as query strings pass on.
    pub(super) fn of_parse_error(message: &str) -> Option<Self> {
        let (key, words) = match message {
            "invalid digit found in string" | "cannot parse integer from empty string" => {
                ("expected.integer", "an integer")
            }
            "number too large to fit in target type" => ("expected.smaller", "a smaller integer"),
            "number too small to fit in target type" => ("expected.greater", "a greater integer"),
            "invalid float literal" | "cannot parse float from empty string" => ("expected.number", "a number"),
            "provided string was not `true` or `false`" => ("expected.boolean", "a boolean"),
            _ => return None,
        };
        Some(Self::new(key, words))
    }

    /// Whether it says more than the kind of scalar, which a visitor that got to refuse one has been given.
    pub(super) fn says_why_a_scalar_fails(&self) -> bool {
        !self.words().is_empty()
            && !matches!(self.key, "expected.string" | "expected.number" | "expected.value" | "invalid")
    }

    /// The error for a value that falls short of it.
    pub(crate) fn into_error(self, code: &'static str) -> ValidationError {
        let words = match self.message {
            Cow::Borrowed(message) => Param::Text(&message[EXPECTED.len()..]),
            Cow::Owned(_) => self.words().to_string().into(),
        };
        ValidationError::new(code).__with_default(self.key, self.message).with_param("expected", words)
    }
}

/// The error for a value of another kind than the visitor with this `text` reads, if it is one of the usual visitors.
#[cfg(feature = "json")]
pub(crate) fn usual_wrong_kind(text: &str) -> Option<&'static ValidationError> {
    macro_rules! made_once {
        ($($text:literal)*) => {
            match text {
                $($text => {
                    static ERROR: LazyLock<ValidationError> =
                        LazyLock::new(|| Expectation::of_visitor($text).into_error("invalid_type"));
                    Some(&*ERROR)
                })*
                _ => None,
            }
        };
    }
    made_once!("a string" "a boolean" "a sequence" "a map" "f32" "f64" "u8" "u16" "u32" "u64" "usize" "i8" "i16" "i32" "i64")
}

/// The key for the texts of serde's visitors, of `serde_json`'s and of ours. Any other is shown as it is.
fn key_of(text: &str) -> &'static str {
    const BY_START: [(&str, &str); 13] = [
        ("a nonzero ", "expected.nonzero"),
        ("a tuple of size ", "expected.tuple"),
        ("an array of length ", "expected.tuple"),
        ("tuple struct ", "expected.tuple"),
        ("tuple variant ", "expected.tuple"),
        ("unit struct ", "expected.null"),
        ("unit variant ", "expected.null"),
        ("enum ", "expected.variant"),
        ("variant of enum ", "expected.variant"),
        ("variant index ", "expected.variant"),
        ("field index ", "invalid"),
        ("adjacently tagged enum ", "expected.object"),
        ("newtype struct ", "invalid"),
    ];
    match text {
        "a boolean" => "expected.boolean",
        "a number" | "a JSON number" => "expected.number",
        "an integer from -2147483648 to 2147483647" => "expected.integer.i32",
        "integer with support for saturating semantics" => "expected.integer",
        "a borrowed string" | "path string" | "a borrowed path" => "expected.string",
        "a string or an integer" => "expected.id",
        "a character" => "expected.character",
        "a value" => "expected.value",
        "unit" | "null" => "expected.null",
        "a list" | "byte array" | "a borrowed byte array" => "expected.array",
        "an empty array" | "tuple variant" => "expected.tuple",
        "fewer elements in array" | "fewer elements in sequence" => "expected.shorter",
        "an object" => "expected.object",
        "an object with exactly one key" | "map with a single key" => "expected.one_key",
        "the name of an enum value" | "variant identifier" | "string or map" => "expected.variant",
        "IP address" => "ip",
        "IPv4 address" => "ipv4",
        "IPv6 address" => "ipv6",
        "the name of a field" | "field identifier" | "any value" | "option" | "unit variant" | "newtype variant" => {
            "invalid"
        }
        // serde counts what it has read of a buffered list or map that has more.
        _ if text.ends_with(" in sequence") => "expected.shorter",
        _ if text.ends_with(" in map") => "invalid",
        _ => BY_START.iter().find(|(start, _)| text.starts_with(start)).map_or("expected", |(_, key)| key),
    }
}
