use serde::Deserialize;
use validator::{Validate, ValidationError};

use super::{EMAIL, PHONE, SKU, USER_NAME, luhn};

fn card(text: &str) -> Result<(), ValidationError> {
    if luhn(text) { Ok(()) } else { Err(ValidationError::new("luhn")) }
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
    #[validate(range(min = 18, max = 120))]
    age: u8,
    #[validate(range(min = 1, max = 1000))]
    quantity: u32,
    #[validate(range(min = 0.0, max = 5.0))]
    rating: f64,
    #[validate(range(min = -100_000, max = 100_000))]
    offset: i64,
}

#[derive(Deserialize, Validate)]
pub struct Signup {
    #[validate(regex(path = *USER_NAME))]
    user_name: String,
    #[validate(regex(path = *EMAIL))]
    email: String,
    #[validate(regex(path = *PHONE))]
    phone: String,
    #[validate(length(min = 8, max = 128))]
    password: String,
    #[validate(range(min = 13, max = 120))]
    age: u8,
    #[validate(custom(function = card))]
    card: String,
}

#[derive(Deserialize, Validate)]
pub struct Order {
    #[validate(length(min = 1, max = 500), nested)]
    items: Vec<Item>,
}

#[derive(Deserialize, serde::Serialize, Validate)]
pub struct Item {
    #[validate(regex(path = *SKU))]
    sku: String,
    #[validate(range(min = 1, max = 1000))]
    quantity: u32,
}
