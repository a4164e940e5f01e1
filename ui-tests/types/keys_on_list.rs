use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(keys(ascii))]
    tags: Vec<String>,
}

fn main() {}
