use fraise::Validate;

#[derive(Validate)]
struct Address {
    #[validate(required, length(max = 4), pattern = r"^\d{5}(-\d{4})?$")]
    zip: Option<String>,
}

fn main() {}
