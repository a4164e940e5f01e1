use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(equals = password)]
    again: String,
    password: String,
}

fn main() {}
