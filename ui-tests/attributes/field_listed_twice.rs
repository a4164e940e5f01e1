use fraise::Validate;

#[derive(Validate)]
#[validate(any_of(email, email))]
struct Input {
    email: Option<String>,
    phone: Option<String>,
}

fn main() {}
