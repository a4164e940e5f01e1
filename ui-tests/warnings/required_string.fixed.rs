#![deny(deprecated)]

#[derive(fraise::Validate)]
pub struct User {
    #[validate(length(min = 1))]
    pub name: String,
}
