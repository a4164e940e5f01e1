use fraise::Validate;

#[derive(Validate)]
struct Ledger {
    #[validate(range(min = 340282366920938463463374607431768211455))]
    total: u128,
}

fn main() {}
