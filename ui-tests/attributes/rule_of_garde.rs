use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(inner(length(min = 1)))]
    tags: Vec<String>,
}

fn main() {}
