use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(length(max = 150))]
    age: u8,
}

fn main() {}
