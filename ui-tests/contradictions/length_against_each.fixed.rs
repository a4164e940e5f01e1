use fraise::Validate;

#[derive(Validate)]
struct Palette {
    #[validate(length(min = 1), each(range(min = 16)))]
    levels: Vec<u8>,
}

fn main() {}
