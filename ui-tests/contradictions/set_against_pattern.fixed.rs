use fraise::Validate;

use std::collections::BTreeSet;

#[derive(Validate)]
struct Route {
    #[validate(length(min = 676), each(pattern = "^[A-Z]{2}$"))]
    countries: BTreeSet<String>,
}

fn main() {}
