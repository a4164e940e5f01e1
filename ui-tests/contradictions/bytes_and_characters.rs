use fraise::Validate;

#[derive(Validate)]
struct Label {
    #[validate(length(min = 10), length(bytes, max = 8))]
    text: String,
}

fn main() {}
