use fraise::Validate;

#[derive(Validate)]
struct Link {
    #[validate(prefix = "https://", pattern = "^[a-z:/.]+$")]
    target: String,
}

fn main() {}
