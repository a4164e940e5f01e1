use fraise::Validate;

const LOWEST: f32 = 2.5;

#[derive(Validate)]
struct Oven {
    #[validate(range(min = LOWEST), range(max = 10))]
    setting: Option<f32>,
}

fn main() {}
