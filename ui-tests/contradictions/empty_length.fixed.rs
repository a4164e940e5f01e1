use fraise::Validate;

#[derive(Validate)]
struct User {
    #[validate(length(min = 3, max = 20))]
    name: String,
}

fn main() {}
