use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(pattern = r"^([ab])\1$")]
    pair: String,
}

fn main() {}
