#![deny(deprecated)]

#[derive(fraise::Validate)]
pub struct Page<T> {
    #[validate(range(max = 100))]
    pub size: u32,
    #[validate(nested)]
    pub items: Vec<T>,
}

#[derive(fraise::Validate)]
pub struct Search {
    #[validate(skip)]
    pub page: Page<String>,
}
