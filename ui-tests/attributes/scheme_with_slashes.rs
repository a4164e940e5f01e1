use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(url(schemes("https://")))]
    site: String,
}

fn main() {}
