use fraise::Validate;

use std::collections::HashMap;

#[derive(Validate)]
struct Headers {
    #[validate(keys(prefix = "x-", alphanumeric))]
    extra: HashMap<String, String>,
}

fn main() {}
