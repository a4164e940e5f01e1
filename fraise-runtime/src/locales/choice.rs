//! Chooses the sentence for an error, whatever the language.

use alloc::string::String;
use alloc::vec::Vec;
use core::iter;

use crate::error::{Param, ValidationError};

/// The bounds of `length` and `range`, in the order in which a key names them.
const BOUNDS: [&str; 5] = ["equal", "min", "exclusive_min", "max", "exclusive_max"];

/// A key that is as exact as the error allows, such as `length.items.min`, and what its sentence may show.
pub(super) struct Choice<'a> {
    key: String,
    pub(super) params: Vec<(&'a str, Param)>,
}

impl<'a> Choice<'a> {
    pub(super) fn new(key: &str, error: &'a ValidationError) -> Self {
        let params = error.params().map(|(name, value)| (name, value.clone())).collect();
        let mut choice = Choice { key: key.into(), params };
        let rule = key.strip_prefix("not.").unwrap_or(key);
        let is_negated = rule != key;
        match rule {
            "length" | "length.items" | "range" => choice.add_bounds(error),
            "multiple_of" => choice.params.retain(|(_, factor)| !is_code(factor)),
            "checksum" => choice.add(error.param("algorithm").and_then(Param::as_str)),
            "unique" => choice.add(Some("by")),
            "url" => choice.add(Some("schemes")),
            "date_time" => choice.add(error.param("local").map(|_| "local")),
            "contains.key" | "does_not_contain.key" if is_negated => choice.key = "not".into(),
            "contains.key" | "does_not_contain.key" => choice.add(Some("pattern")),
            "cross_field" => {
                let operator = error.param("operator").and_then(Param::as_str);
                choice.key = rule.into();
                choice.add(if is_negated { operator.and_then(opposite) } else { operator });
            }
            "equals" => {
                if let Some(expected) = error.param("expected").and_then(Param::as_bool) {
                    choice.key = if expected == is_negated { "equals.false" } else { "equals.true" }.into();
                }
            }
            _ => {
                if let Some([min, max]) = key.strip_prefix("expected.integer.").and_then(limits) {
                    choice.key = "expected.integer.min.max".into();
                    choice.params.extend([("min", min), ("max", max)]);
                }
            }
        }
        choice
    }

    /// The key, then ever more general ones: `not.range.min`, `not.range`, `not`, `invalid`.
    pub(super) fn keys(&self) -> impl Iterator<Item = &str> {
        iter::successors(Some(self.key.as_str()), |key| Some(key.rsplit_once('.')?.0)).chain(["invalid"])
    }

    fn add(&mut self, part: Option<&str>) {
        self.key.extend(part.into_iter().flat_map(|part| [".", part]));
    }

    fn add_bounds(&mut self, error: &ValidationError) {
        if BOUNDS.iter().filter_map(|name| error.param(name)).any(is_code) {
            return;
        }
        if self.key.starts_with("length")
            && let Some(min) = error.param("min").filter(|&min| Some(min) == error.param("max"))
        {
            self.params.push(("equal", min.clone()));
            return self.add(Some("equal"));
        }
        for name in BOUNDS {
            self.add(error.param(name).map(|_| name));
        }
    }
}

/// Whether a bound is given as its Rust code, such as `self.limit`, which means nothing to an end user.
///
/// A bound's value is a number, or a text that was made at run time.
fn is_code(bound: &Param) -> bool {
    matches!(bound, Param::Text(_))
}

fn opposite(operator: &str) -> Option<&'static str> {
    const PAIRS: [(&str, &str); 6] =
        [("lt", "gte"), ("lte", "gt"), ("eq", "neq"), ("neq", "eq"), ("gte", "lt"), ("gt", "lte")];
    PAIRS.iter().find(|(other, _)| *other == operator).map(|(_, opposite)| *opposite)
}

/// The least and the greatest value of the integer type of that name.
fn limits(name: &str) -> Option<[Param; 2]> {
    macro_rules! among {
        ($($ty:ident)*) => {
            match name {
                $(stringify!($ty) => Some([$ty::MIN.into(), $ty::MAX.into()]),)*
                _ => None,
            }
        };
    }
    among!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize)
}
