use fraise::Validate;

#[derive(Validate)]
struct Label {
    #[validate(pattern = "^[а-я]{5}$", length(bytes, max = 10))]
    text: String,
}

fn main() {}
