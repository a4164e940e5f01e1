use fraise::Validate;

#[derive(Validate)]
struct Product {
    #[validate(pattern = "^[a-z]+$", length(max = 20), pattern = "[0-9]")]
    slug: String,
}

fn main() {}
