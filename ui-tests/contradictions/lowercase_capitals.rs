#[derive(fraise::Validate)]
struct Input {
    #[validate(clean(lowercase), pattern = "^[A-Z]+$")]
    name: String,
}

fn main() {}
