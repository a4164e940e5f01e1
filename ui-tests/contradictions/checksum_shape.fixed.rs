use fraise::Validate;

#[derive(Validate)]
struct Payment {
    #[validate(checksum = "luhn", pattern = "^[0-9]+$")]
    card: String,
}

fn main() {}
