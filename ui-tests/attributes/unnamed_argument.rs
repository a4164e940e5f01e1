use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(length = 5)]
    zip: String,
}

fn main() {}
