use fraise::Validate;

#[derive(Validate)]
#[validate(
    any_of(email, phone, address),
    required_if_absent(absent_field = email, then_required(phone))
)]
struct Contact {
    email: Option<String>,
    phone: Option<String>,
    address: Option<String>,
}

fn main() {}
