#![deny(deprecated)]

use fraise::Validate;

/// As in async-graphql.
enum MaybeUndefined<T> {
    Undefined,
    Value(T),
}

#[derive(Validate)]
struct Input {
    #[validate(required)]
    name: Option<String>,
}
