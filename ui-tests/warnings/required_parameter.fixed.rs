#![deny(deprecated)]

#[derive(fraise::Validate)]
pub struct Field<T>(#[validate(required)] pub Option<Vec<T>>);
