use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(pattern = r"^\d{3}-[a-z+$")]
    code: String,
}

fn main() {}
