use fraise::Validate;

fn is_free(_: &str) -> bool {
    true
}

#[derive(Validate)]
struct Input {
    #[validate(custom(function = is_free))]
    name: String,
}

fn main() {}
