use fraise::Validate;

#[derive(Validate)]
#[validate(one_of(emial, phone))]
struct Input {
    email: Option<String>,
    phone: Option<String>,
}

fn main() {}
