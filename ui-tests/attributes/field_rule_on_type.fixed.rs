use fraise::Validate;

#[derive(Validate)]
#[validate(any_of(email, phone))]
struct Input {
    email: Option<String>,
    phone: Option<String>,
}
