use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(pattern = r"^\d{,3}$")]
    code: String,
}

fn main() {}
