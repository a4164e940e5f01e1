#![deny(warnings)]
#![allow(dead_code)]

use fraise::Validate;

/// As in indexmap.
struct IndexMap<K, V>(Vec<(K, V)>);

#[derive(Validate)]
struct Line(#[validate(range(min = 1))] u8);

#[derive(Validate)]
struct Input {
    lines: IndexMap<String, Line>,
    notes: IndexMap<String, String>,
}

fn main() {}
