use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(length(graphemes, max = 80))]
    homepage: String,
}

fn main() {}
