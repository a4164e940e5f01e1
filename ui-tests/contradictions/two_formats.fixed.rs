use fraise::Validate;

#[derive(Validate)]
struct Contact {
    #[validate(any(email, phone))]
    address: String,
}

fn main() {}
