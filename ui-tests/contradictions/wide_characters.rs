use fraise::Validate;

#[derive(Validate)]
struct Label {
    #[validate(pattern = "^[а-я]{5}$", length(bytes, max = 9))]
    text: String,
}

fn main() {}
