#![deny(warnings)]

use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(pattern = r"^\<[a-z]+\>$")]
    tag: String,
}

fn main() {}
