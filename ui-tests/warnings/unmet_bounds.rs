#![deny(warnings)]

#[derive(fraise::Validate)]
pub struct Page<T> {
    #[validate(range(max = 100))]
    pub size: u32,
    #[validate(nested)]
    pub items: Vec<T>,
}

#[derive(fraise::Validate)]
pub struct Search {
    pub page: Page<String>,
}

fn main() {}
