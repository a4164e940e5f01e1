use fraise::Validate;

#[derive(Validate)]
struct Ticket {
    #[validate(pattern = "^[A-Z]{3}$", not(pattern = "^[A-Z]"))]
    code: String,
}

fn main() {}
