use fraise::Validate;

#[derive(Validate)]
struct Share {
    #[validate(range(exclusive_min = 0, exclusive_max = 1))]
    fraction: f32,
}

fn main() {}
