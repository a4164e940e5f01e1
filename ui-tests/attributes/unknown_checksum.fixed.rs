use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(checksum = "luhn")]
    card: String,
}
