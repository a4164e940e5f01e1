use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(email(strict), enum_values("a..b@example.com"))]
    sender: String,
}

fn main() {}
