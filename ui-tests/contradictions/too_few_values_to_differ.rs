use fraise::Validate;

#[derive(Validate)]
struct Podium {
    #[validate(range(min = 1, max = 2), cross_field(neq = second))]
    first: u8,
    #[validate(range(min = 1, max = 2), cross_field(neq = third))]
    second: u8,
    #[validate(range(min = 1, max = 2), cross_field(neq = first))]
    third: u8,
}

fn main() {}
