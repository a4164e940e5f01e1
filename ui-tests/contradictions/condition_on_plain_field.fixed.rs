use fraise::Validate;

#[derive(Validate)]
struct Member {
    email: Option<String>,
    #[validate(conditional(when(email.is_none()), then(required)))]
    phone: Option<String>,
}

fn main() {}
