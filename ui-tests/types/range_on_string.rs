use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(range(min = 1))]
    name: String,
}

fn main() {}
