use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(length)]
    name: String,
}

fn main() {}
