use fraise::Validate;

#[derive(Validate)]
#[validate(at_most_one(email, phone))]
struct Login {
    #[validate(required)]
    email: Option<String>,
    #[validate(required)]
    phone: Option<String>,
}

fn main() {}
