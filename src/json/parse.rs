use alloc::format;

use serde::de::{Deserialize, IgnoredAny};

use crate::de::recount;
use crate::{Valid, Validate, ValidationError, ValidationErrors, de};

/// Parses a JSON body and validates it. A UTF-8 byte-order mark is skipped.
///
/// ```
/// #[derive(Debug, serde::Deserialize, fraise::Validate)]
/// struct Login {
///     #[validate(length(min = 1))]
///     name: String,
/// }
///
/// assert_eq!(fraise::from_json::<Login>(br#"{"name": "ada"}"#)?.name, "ada");
/// assert_eq!(fraise::from_json::<Login>(b"{}").unwrap_err().to_string(), "name: Field is required");
/// # Ok::<(), fraise::ValidationErrors>(())
/// ```
///
/// # Errors
///
/// The first failure to parse, or else each rule that failed. Neither holds the rejected value.
pub fn from_json<'de, T: Deserialize<'de> + Validate>(json: &'de [u8]) -> Result<Valid<T>, ValidationErrors> {
    Valid::new(parse(json).map_err(|(Failure::Syntax(errors) | Failure::Data(errors))| errors)?)
}

/// Why a body could not be read.
pub(crate) enum Failure {
    Syntax(ValidationErrors),
    /// It is well-formed, but not of the type.
    Data(ValidationErrors),
}

pub(crate) fn parse<'de, T: Deserialize<'de>>(json: &'de [u8]) -> Result<T, Failure> {
    let json = json.strip_prefix("\u{feff}".as_bytes()).unwrap_or(json);
    // Tracking the path costs allocations, so only a body that fails is read a second time for it.
    let first = match serde_json::from_slice(json) {
        Ok(value) => return Ok(value),
        Err(error) => error,
    };
    let (second, uncounted) =
        recount::watch(|| serde_path_to_error::deserialize::<_, T>(&mut serde_json::Deserializer::from_slice(json)));
    if let Some(errors) = second.as_ref().err().and_then(|error| recount::recount(json, error.path(), &uncounted)) {
        return Err(Failure::Data(errors));
    }
    Err(match second {
        Err(error) if error.inner().is_data() => match serde_json::from_slice::<IgnoredAny>(json) {
            Ok(_) => Failure::Data(de::explain(&error)),
            // Reading stopped at a wrong value, and the text breaks further on.
            Err(error) => Failure::Syntax(malformed(json, &error)),
        },
        Err(error) => match misfit(error.inner()).filter(|_| serde_json::from_slice::<IgnoredAny>(json).is_ok()) {
            Some(misfit) => Failure::Data(de::locate(misfit.into(), error.path().iter())),
            None => Failure::Syntax(de::locate(malformed(json, error.inner()), error.path().iter())),
        },
        Ok(_) => Failure::Syntax(malformed(json, &first)),
    })
}

/// What a syntax error means if the text is well-formed: `serde_json` also gives one where a type has no use for a token.
fn misfit(error: &serde_json::Error) -> Option<ValidationError> {
    let (code, key, words) = match format!("{error}").split(" at line ").next()? {
        "expected value" | "key must be a string" => ("invalid_type", "expected.variant", "the name of a variant"),
        "trailing characters" => ("invalid_value", "expected.shorter", "fewer elements"),
        "number out of range" => ("invalid_value", "expected.number_in_range", "a number within the type's range"),
        "invalid number" | "expected `,` or `}`" | "expected `,` or `]`" => {
            ("invalid_type", "expected.integer", "an integer")
        }
        "expected ident" => ("invalid_type", "expected.boolean_keys", "`true` and `false` as keys"),
        "invalid value: expected key to be a number in quotes" | "expected `\"`" => {
            ("invalid_type", "expected.number_keys", "numbers as keys")
        }
        _ => return None,
    };
    Some(de::Expectation::new(key, words).into_error(code))
}

fn malformed(json: &[u8], error: &serde_json::Error) -> ValidationErrors {
    let encoding =
        |found| ValidationError::new("encoding").__with_default("encoding", format!("The JSON is {found}; send UTF-8"));
    match json {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0x7f, ..] | [1..=0x7f, 0, 0, 0, ..] => {
            encoding("encoded as UTF-32")
        }
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] | [1..=0x7f, 0, ..] => encoding("encoded as UTF-16"),
        _ if str::from_utf8(json).is_err_and(|error| error.error_len().is_some()) => encoding("not valid UTF-8"),
        // serde_json's syntax errors give a position and quote nothing.
        _ => ValidationError::new("syntax")
            .__with_default("syntax", format!("Malformed JSON: {error}"))
            .with_param("line", error.line())
            .with_param("column", error.column()),
    }
    .into()
}
