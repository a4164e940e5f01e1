use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(url)]
    homepage: String,
}

fn main() {}
