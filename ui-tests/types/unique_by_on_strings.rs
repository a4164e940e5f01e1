use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(unique(by = name))]
    tags: Vec<String>,
}

fn main() {}
