use fraise::Validate;

#[derive(Validate)]
struct User {
    #[validate(length(min = 2, max = 3))]
    name: String,
    #[validate(range(min = 30))]
    age: u8,
}

fn main() {}
