#![deny(warnings)]

#[derive(fraise::Validate)]
pub struct User {
    #[validate(required)]
    pub name: String,
}

fn main() {}
