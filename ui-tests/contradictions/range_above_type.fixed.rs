use fraise::Validate;

#[derive(Validate)]
struct Pixel {
    #[validate(range(min = 300))]
    level: u16,
}

fn main() {}
