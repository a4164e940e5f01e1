use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(equals = 5, range(max = 3))]
    version: u8,
}

fn main() {}
