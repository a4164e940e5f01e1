use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(pattern = "/^[a-z]+$/")]
    name: String,
}

fn main() {}
