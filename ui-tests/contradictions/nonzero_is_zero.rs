use fraise::Validate;

use std::num::NonZeroI32;

#[derive(Validate)]
struct Step {
    #[validate(range(min = 0, max = 0))]
    size: NonZeroI32,
}

fn main() {}
