use fraise::Validate;

#[derive(Validate)]
struct User {
    #[validate(length(min = 20, max = 3))]
    name: String,
}

fn main() {}
