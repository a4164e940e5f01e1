use garde::Validate;
use serde::Deserialize;

use super::{EMAIL, PHONE, SKU, USER_NAME, luhn};

#[expect(clippy::trivially_copy_pass_by_ref, reason = "garde passes its context so")]
fn card_number(text: &str, (): &()) -> garde::Result {
    if luhn(text) { Ok(()) } else { Err(garde::Error::new("luhn")) }
}

#[derive(Deserialize, Validate)]
pub struct Scalars {
    #[garde(length(chars, min = 1, max = 50))]
    name: String,
    #[garde(length(chars, min = 3, max = 128))]
    title: String,
    #[garde(length(chars, min = 2, max = 50))]
    city: String,
    #[garde(length(chars, max = 500))]
    bio: String,
    #[garde(range(min = 18, max = 120))]
    age: u8,
    #[garde(range(min = 1, max = 1000))]
    quantity: u32,
    #[garde(range(min = 0.0, max = 5.0))]
    rating: f64,
    #[garde(range(min = -100_000, max = 100_000))]
    offset: i64,
}

#[derive(Deserialize, Validate)]
pub struct Signup {
    #[garde(pattern(USER_NAME))]
    user_name: String,
    #[garde(pattern(EMAIL))]
    email: String,
    #[garde(pattern(PHONE))]
    phone: String,
    #[garde(length(chars, min = 8, max = 128))]
    password: String,
    #[garde(range(min = 13, max = 120))]
    age: u8,
    #[garde(custom(card_number))]
    card: String,
}

#[derive(Deserialize, Validate)]
pub struct Order {
    #[garde(length(min = 1, max = 500), dive)]
    items: Vec<Item>,
}

#[derive(Deserialize, Validate)]
pub struct Item {
    #[garde(pattern(SKU))]
    sku: String,
    #[garde(range(min = 1, max = 1000))]
    quantity: u32,
}
