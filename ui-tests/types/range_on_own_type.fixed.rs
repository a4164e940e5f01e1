use fraise::Validate;

use std::time::Duration;

#[derive(Validate)]
struct Input {
    #[validate(range(min = Duration::from_secs(1)))]
    wait: Duration,
}
