use fraise::Validate;

#[derive(Validate)]
struct Colour {
    #[validate(length(min = 4))]
    channels: [u8; 4],
}

fn main() {}
