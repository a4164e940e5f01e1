#![deny(warnings)]

#[derive(fraise::Validate)]
pub struct Field<T>(#[validate(required)] pub T);

fn main() {}
