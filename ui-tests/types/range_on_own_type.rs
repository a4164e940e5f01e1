use fraise::Validate;

use std::time::Duration;

#[derive(Validate)]
struct Input {
    #[validate(range(min = 1))]
    wait: Duration,
}

fn main() {}
