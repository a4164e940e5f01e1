//! This crate passes by compiling. It uses every kind of generated code, on the older edition,
//! with the dependency renamed, without `std`, and with other things under the prelude's names.

#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, unused, unused_qualifications, unused_results, rust_2018_idioms, trivial_casts)]
#![deny(clippy::pedantic, clippy::nursery, clippy::indexing_slicing, clippy::unwrap_used, clippy::shadow_unrelated)]

extern crate alloc;

#[allow(dead_code, non_camel_case_types, unused_macros)]
mod shadows {
    pub struct Option;
    pub struct Some;
    pub struct None;
    pub struct Result;
    pub struct Ok;
    pub struct Err;
    pub struct Iterator;
    pub struct From;
    pub struct Clone;
    pub struct bool;
    pub struct str;
    pub struct usize;
    pub struct u64;
    pub struct i128;
    pub mod core {}
    pub mod std {}
}

#[allow(unused_macros)]
macro_rules! matches {
    () => {};
}

use ::checked::{Validate, ValidationError, ValidationErrors};
use ::core::option::Option as Opt;
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
#[allow(unused_imports, clippy::wildcard_imports)]
use shadows::*;

const LEAST: u8 = 2;
const MOST: u8 = 9;

/// Has no `PartialEq`.
pub enum Plan {
    /// Pays nothing.
    Free,
}

/// A struct with every rule.
#[derive(Validate)]
#[validate(crate = "::checked", one_of(id, payload, enum_name = Choice), any_of(id, text), at_most_one(id, payload))]
#[validate(conditional_required(if_field_present = id, then_required(text)), custom(function = whole))]
#[validate(required_if_absent(absent_field = payload, then_required(id)))]
pub struct Everything<'a, T> {
    #[validate(required, pattern = "^[a-z]{2}-\\d+$", length(min = LEAST, max = 20), not(suffix = "0"))]
    borrowed: ::core::option::Option<&'a ::core::primitive::str>,
    #[validate(any(email, phone, checksum = "luhn"), pattern = r"^(?=.*\d)\p{L}*\b.*$", length(utf16, max = 90))]
    text: Opt<String>,
    #[validate(range(min = LEAST, max = MOST), multiple_of = 2, enum_values(2, 4), custom(function = part))]
    small: u8,
    #[validate(range(exclusive_min = 0, max = 1.5), multiple_of = 0.01, cross_field(lt = small))]
    ratio: f32,
    #[validate(range(min = 1, max = 2 * 5), multiple_of = 2)]
    size: ::core::primitive::usize,
    #[validate(length(max = 4), unique, each(enum_values("a", "b")), not(each(prefix = "a")))]
    list: Vec<String>,
    #[validate(keys(ascii), each(each(range(min = -1))))]
    map: BTreeMap<String, Vec<i16>>,
    plan: Plan,
    #[validate(conditional(when(plan == Plan::Free && !(small > 2 || ratio != 0.5)), then(range(max = 7))))]
    id: ::core::option::Option<u32>,
    payload: ::core::option::Option<Shape>,
    #[validate(nested)]
    generic: Vec<T>,
}

/// An enum with every kind of variant.
#[derive(Validate)]
#[validate(crate = "::checked")]
pub enum Shape {
    /// A unit variant.
    Point,
    /// A tuple variant.
    Line(#[validate(range(min = 0))] i32, #[validate(cross_field(gt = 0))] i32),
    /// A struct variant.
    Label {
        /// A raw identifier.
        #[validate(uuid)]
        r#type: String,
    },
}

/// A type with a context.
#[derive(Validate)]
#[validate(crate = "::checked", context = u8)]
pub struct Quota(#[validate(custom(function = |used: &u8, _: &u8| part(*used), use_context))] u8);

const fn whole<T>(_: &Everything<'_, T>) -> ::core::result::Result<(), ValidationErrors> {
    ::core::result::Result::Err(ValidationErrors::new())
}

fn part(_: u8) -> ::core::result::Result<(), ValidationError> {
    ::core::result::Result::Err(ValidationError::new("part"))
}
