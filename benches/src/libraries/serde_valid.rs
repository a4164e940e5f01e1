use serde::Deserialize;
use serde_valid::Validate;
use serde_valid::validation::Error;

use super::luhn;

fn card(text: &str) -> Result<(), Error> {
    if luhn(text) { Ok(()) } else { Err(Error::Custom("luhn".into())) }
}

/// Its own lengths count graphemes, which is many times slower.
fn chars<const MIN: usize, const MAX: usize>(text: &str) -> Result<(), Error> {
    if (MIN..=MAX).contains(&text.chars().count()) { Ok(()) } else { Err(Error::Custom("length".into())) }
}

#[derive(Deserialize, Validate)]
pub struct Scalars {
    #[validate(custom = chars::<1, 50>)]
    name: String,
    #[validate(custom = chars::<3, 128>)]
    title: String,
    #[validate(custom = chars::<2, 50>)]
    city: String,
    #[validate(custom = chars::<0, 500>)]
    bio: String,
    #[validate(minimum = 18)]
    #[validate(maximum = 120)]
    age: u8,
    #[validate(minimum = 1)]
    #[validate(maximum = 1000)]
    quantity: u32,
    #[validate(minimum = 0.0)]
    #[validate(maximum = 5.0)]
    rating: f64,
    #[validate(minimum = -100_000)]
    #[validate(maximum = 100_000)]
    offset: i64,
}

#[derive(Deserialize, Validate)]
pub struct Signup {
    #[validate(pattern = "^[a-z][a-z0-9_]{2,29}$")]
    user_name: String,
    #[validate(pattern = r"^[a-zA-Z0-9._%+-]+@[a-zA-Z0-9.-]+\.[a-zA-Z]{2,}$")]
    email: String,
    #[validate(pattern = "^[0-9]{3}-[0-9]{3}-[0-9]{4}$")]
    phone: String,
    #[validate(custom = chars::<8, 128>)]
    password: String,
    #[validate(minimum = 13)]
    #[validate(maximum = 120)]
    age: u8,
    #[validate(custom = card)]
    card: String,
}

#[derive(Deserialize, Validate)]
pub struct Order {
    #[validate(min_items = 1)]
    #[validate(max_items = 500)]
    #[validate]
    items: Vec<Item>,
}

#[derive(Deserialize, Validate)]
pub struct Item {
    #[validate(pattern = "^[A-Z]{3}-[0-9]{4}$")]
    sku: String,
    #[validate(minimum = 1)]
    #[validate(maximum = 1000)]
    quantity: u32,
}
