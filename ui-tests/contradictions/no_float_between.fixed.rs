use fraise::Validate;

#[derive(Validate)]
struct Sample {
    #[validate(range(exclusive_min = 16777216, exclusive_max = 16777218))]
    reading: f64,
}

fn main() {}
