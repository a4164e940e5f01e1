use fraise::Validate;

const LARGEST: u32 = 500;

#[derive(Validate)]
struct Page {
    #[validate(enum_values(10, 50, 500), range(exclusive_max = LARGEST))]
    size: u32,
}

fn main() {}
