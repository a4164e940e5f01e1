use fraise::Validate;

#[derive(Validate)]
struct Budget {
    #[validate(range(min = 100))]
    floor: u32,
    #[validate(range(max = 50), cross_field(gte = floor))]
    ceiling: Option<u32>,
}

fn main() {}
