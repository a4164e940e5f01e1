#![deny(deprecated)]

#[derive(fraise::Validate)]
#[validate(any_of(to, cc))]
pub struct Mail {
    pub to: Option<Vec<String>>,
    pub cc: Option<Vec<String>>,
}
