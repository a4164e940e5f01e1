use fraise::Validate;

use std::collections::HashMap;

#[derive(Validate)]
struct Headers {
    #[validate(keys(prefix = "x-", ascii))]
    extra: HashMap<String, String>,
}

fn main() {}
