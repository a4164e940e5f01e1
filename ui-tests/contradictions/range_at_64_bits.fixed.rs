use fraise::Validate;

#[derive(Validate)]
struct Ledger {
    #[validate(range(min = 18446744073709551615), multiple_of = 5)]
    total: u64,
}

fn main() {}
