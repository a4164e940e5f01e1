use fraise::Validate;

#[derive(Validate)]
struct Contact {
    #[validate(email, phone)]
    address: String,
}

fn main() {}
