use fraise::Validate;

#[derive(Validate)]
struct Signal {
    #[validate(pattern = "^(ab)+$", length(equal = 1_000_000_001))]
    wave: String,
}

fn main() {}
