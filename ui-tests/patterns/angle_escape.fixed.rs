#![deny(warnings)]

use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(pattern = "^<[a-z]+>$")]
    tag: String,
}

fn main() {}
