use fraise::Validate;

#[derive(Validate)]
struct Page {
    #[validate(enum_values(10, 50, 500))]
    size: u8,
}

fn main() {}
