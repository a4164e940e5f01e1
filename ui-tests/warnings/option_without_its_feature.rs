#![deny(warnings)]
#![allow(dead_code)]

use fraise::Validate;

/// As in async-graphql.
enum MaybeUndefined<T> {
    Undefined,
    Value(T),
}

#[derive(Validate)]
struct Input {
    #[validate(required)]
    name: MaybeUndefined<String>,
}

fn main() {}
