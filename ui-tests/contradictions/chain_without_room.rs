use fraise::Validate;

#[derive(Validate)]
struct Tiers {
    #[validate(range(min = 1))]
    bronze: u8,
    #[validate(cross_field(gt = bronze))]
    silver: u8,
    #[validate(cross_field(gt = silver), range(max = 2))]
    gold: u8,
}

fn main() {}
