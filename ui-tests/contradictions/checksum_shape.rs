use fraise::Validate;

#[derive(Validate)]
struct Payment {
    #[validate(checksum = "luhn", pattern = "^[A-Z]+$")]
    card: String,
}

fn main() {}
