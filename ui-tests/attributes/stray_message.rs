use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(email, message = "Not an address")]
    contact: String,
}

fn main() {}
