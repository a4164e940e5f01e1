#![deny(warnings)]

use fraise::Validate;

#[derive(serde::Deserialize, Validate)]
struct Input {
    #[validate(not_null)]
    name: fraise::Maybe<String>,
}
