//! Finds the text of each member of an object. `serde_json` checks the syntax.

use alloc::borrow::Cow;
use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt;

use serde::de::{Deserialize, Deserializer, Error, IgnoredAny, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::__private::inspect::Member;

/// There are none if the text is malformed, or no object.
pub(super) fn of(text: &str) -> Option<Vec<Member<'_>>> {
    let object = Some(text).filter(|text| text.trim_ascii_start().starts_with('{'))?;
    between_keys(object)
        .or_else(|| read(object, Members::<Str<'_>, &RawValue>(|Str(key), value| Member { key, value: value.get() })))
}

/// `serde_json` scans a `RawValue` twice. A key without escapes is a slice of the text, so its value lies between it and
/// the next key.
fn between_keys(object: &str) -> Option<Vec<Member<'_>>> {
    let mut members = read(object, Members(|key: &str, IgnoredAny| Member { key: key.into(), value: "" }))?;
    let mut rest = object;
    for Member { key, value } in members.iter_mut().rev() {
        let start = key.as_ptr().addr().checked_sub(object.as_ptr().addr())?;
        let (before, member) = rest.split_at_checked(start.checked_sub(1)?)?;
        let after_key = member.get(key.len() + 2..)?.trim_ascii();
        *value = after_key.strip_prefix(':')?.strip_suffix([',', '}'])?.trim_ascii();
        rest = before;
    }
    Some(members)
}

fn read<'de, V: Visitor<'de>>(object: &'de str, visitor: V) -> Option<V::Value> {
    let mut deserializer = serde_json::Deserializer::from_str(object);
    deserializer.deserialize_map(visitor).ok().filter(|_| deserializer.end().is_ok())
}

/// Reads each key as a `K` and each value as a `V`.
struct Members<'de, K, V>(fn(K, V) -> Member<'de>);

impl<'de, K: Deserialize<'de>, V: Deserialize<'de>> Visitor<'de> for Members<'de, K, V> {
    type Value = Vec<Member<'de>>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Self::Value, A::Error> {
        let mut members = Vec::with_capacity(8);
        while let Some((key, value)) = entries.next_entry()? {
            members.push(self.0(key, value));
        }
        Ok(members)
    }
}

/// A string that is borrowed unless it has escapes. A plain `Cow` always copies.
pub(super) struct Str<'de>(pub Cow<'de, str>);

impl<'de> Deserialize<'de> for Str<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(StrVisitor)
    }
}

struct StrVisitor;

impl<'de> Visitor<'de> for StrVisitor {
    type Value = Str<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string")
    }

    fn visit_borrowed_str<E: Error>(self, text: &'de str) -> Result<Str<'de>, E> {
        Ok(Str(text.into()))
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Str<'de>, E> {
        Ok(Str(text.to_string().into()))
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::{String, ToString};
    use alloc::vec::Vec;

    fn members(text: &str) -> Option<Vec<(String, &str)>> {
        Some(super::of(text)?.into_iter().map(|member| (member.key.into_owned(), member.value)).collect())
    }

    #[test]
    fn each_value_is_found_whatever_stands_around_it() {
        let values = [r#""x,}""#, r#"{"a": [1, {}]}"#, "-1e3", "{}", r#"":\"""#];
        for (keys, space) in
            [(["", "é", ":", "a,", "}"], ""), (["a", "a", "b", "c", "d"], " \n\t"), (["a", "b\"", "c", "\n", "e"], " ")]
        {
            let member = |(key, value)| ["", &serde_json::json!(key).to_string(), ":", value, ""].join(space);
            let text =
                ["", "{", &keys.into_iter().zip(values).map(member).collect::<Vec<_>>().join(","), "}", ""].join(space);
            assert_eq!(members(&text).unwrap(), keys.map(String::from).into_iter().zip(values).collect::<Vec<_>>());
        }
        assert_eq!(members(" { } "), Some(Vec::new()));
    }

    #[test]
    fn a_malformed_object_has_no_members() {
        for text in [r#"{"a": 1,}"#, r#"{"a": 1} 2"#, r#"{"a" 1}"#, r#"{"a": 01}"#, r#"{"a": 1"#, "[]", ""] {
            assert_eq!(members(text), None, "{text}");
        }
    }
}
