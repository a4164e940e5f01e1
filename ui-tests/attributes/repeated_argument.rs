use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(range(min = 1, min = 9))]
    age: u8,
}

fn main() {}
