use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(pattern = r"(?=.*\d).{8,}")]
    password: String,
}

fn main() {}
