use fraise::Validate;

#[derive(Validate)]
struct Input {
    email: Option<String>,
    #[validate(conditional(when(email.is_none()), then(required)))]
    phone: Option<String>,
}
