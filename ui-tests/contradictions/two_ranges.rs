use fraise::Validate;

#[derive(Validate)]
struct Offer {
    #[validate(range(min = 50), multiple_of = 5, range(max = 10))]
    percent: u8,
}

fn main() {}
