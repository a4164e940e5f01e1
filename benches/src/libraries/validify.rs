use serde::Deserialize;
use validify::{Validate, ValidationError};

use super::{EMAIL, PHONE, SKU, USER_NAME, luhn};

fn card(text: &str) -> Result<(), ValidationError> {
    if luhn(text) { Ok(()) } else { Err(ValidationError::new_field("luhn")) }
}

#[derive(Deserialize, Validate)]
pub struct Scalars {
    #[validate(length(min = 1, max = 50))]
    name: String,
    #[validate(length(min = 3, max = 128))]
    title: String,
    #[validate(length(min = 2, max = 50))]
    city: String,
    #[validate(length(max = 500))]
    bio: String,
    #[validate(range(min = 18.0, max = 120.0))]
    age: u8,
    #[validate(range(min = 1.0, max = 1000.0))]
    quantity: u32,
    #[validate(range(min = 0.0, max = 5.0))]
    rating: f64,
    #[validate(range(min = -100_000.0, max = 100_000.0))]
    offset: i64,
}

#[derive(Deserialize, Validate)]
pub struct Signup {
    #[validate(regex(USER_NAME))]
    user_name: String,
    #[validate(regex(EMAIL))]
    email: String,
    #[validate(regex(PHONE))]
    phone: String,
    #[validate(length(min = 8, max = 128))]
    password: String,
    #[validate(range(min = 13.0, max = 120.0))]
    age: u8,
    #[validate(custom(card))]
    card: String,
}

#[derive(Deserialize, Validate)]
pub struct Order {
    #[validate(length(min = 1, max = 500))]
    #[validate]
    items: Vec<Item>,
}

#[derive(Deserialize, Validate)]
pub struct Item {
    #[validate(regex(SKU))]
    sku: String,
    #[validate(range(min = 1.0, max = 1000.0))]
    quantity: u32,
}
