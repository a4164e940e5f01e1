use fraise::Validate;

#[derive(Validate)]
struct Member {
    email: String,
    #[validate(conditional(when(email.is_none()), then(required)))]
    phone: Option<String>,
}

fn main() {}
