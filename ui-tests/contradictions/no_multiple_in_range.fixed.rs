use fraise::Validate;

#[derive(Validate)]
struct Order {
    #[validate(range(min = 1, max = 30), multiple_of = 4, multiple_of = 6)]
    eggs: u32,
}

fn main() {}
