#![deny(warnings)]

#[derive(fraise::Validate)]
#[validate(any_of(to, cc))]
pub struct Mail {
    pub to: Vec<String>,
    pub cc: Vec<String>,
}

fn main() {}
