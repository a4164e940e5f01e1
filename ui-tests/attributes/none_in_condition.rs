use fraise::Validate;

#[derive(Validate)]
struct Input {
    email: Option<String>,
    #[validate(conditional(when(email == None), then(required)))]
    phone: Option<String>,
}

fn main() {}
