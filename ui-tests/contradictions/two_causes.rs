use fraise::Validate;

#[derive(Validate)]
struct User {
    #[validate(length(min = 20, max = 3))]
    name: String,
    #[validate(range(min = 300))]
    age: u8,
}

fn main() {}
