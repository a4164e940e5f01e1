use fraise::Validate;

impl Pixel {
    const HALF: u32 = 128;
}

#[derive(Validate)]
struct Pixel {
    #[validate(range(min = 2 * Self::HALF))]
    level: u8,
}

fn main() {}
