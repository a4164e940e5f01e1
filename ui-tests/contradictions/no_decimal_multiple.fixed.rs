use fraise::Validate;

#[derive(Validate)]
struct Price {
    #[validate(range(min = 0.11, max = 0.15), multiple_of = 0.05)]
    amount: f64,
}

fn main() {}
