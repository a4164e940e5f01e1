use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(lenght(min = 1))]
    name: String,
}

fn main() {}
