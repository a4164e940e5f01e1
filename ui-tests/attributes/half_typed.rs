use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(length(min = ), range(max = 1 +))]
    name: String,
}

fn main() {}
