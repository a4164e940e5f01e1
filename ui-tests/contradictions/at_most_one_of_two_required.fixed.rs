use fraise::Validate;

#[derive(Validate)]
#[validate(any_of(email, phone))]
struct Login {
    #[validate(required)]
    email: Option<String>,
    #[validate(required)]
    phone: Option<String>,
}

fn main() {}
