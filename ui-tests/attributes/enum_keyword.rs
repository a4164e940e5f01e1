use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(enum("draft", "published"))]
    status: String,
}

fn main() {}
