use fraise::Validate;

#[derive(Validate)]
struct Table {
    #[validate(length(min = 256), unique)]
    bytes: Vec<u8>,
}

fn main() {}
