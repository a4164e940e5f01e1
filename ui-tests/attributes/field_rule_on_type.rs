use fraise::Validate;

#[derive(Validate)]
#[validate(required)]
struct Input {
    email: Option<String>,
    phone: Option<String>,
}

fn main() {}
