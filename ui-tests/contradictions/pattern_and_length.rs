use fraise::Validate;

#[derive(Validate)]
struct Address {
    #[validate(pattern = r"^\d{5}$", length(min = 6))]
    zip: String,
}

fn main() {}
