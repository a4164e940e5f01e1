use fraise::Validate;

#[derive(Validate)]
#[validate(one_of(email, phone))]
struct Input {
    email: Option<String>,
    phone: Option<String>,
}
