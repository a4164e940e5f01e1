use fraise::Validate;

type Zip = String;

#[derive(Validate)]
struct Address {
    #[validate(pattern = r"^\d{5}$", length(min = 5))]
    zip: Zip,
}

fn main() {}
