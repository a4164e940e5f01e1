use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(pattern = "^(aa|bb)$")]
    pair: String,
}

fn main() {}
