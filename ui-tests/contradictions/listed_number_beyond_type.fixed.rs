use fraise::Validate;

#[derive(Validate)]
struct Page {
    #[validate(enum_values(10, 50, 500))]
    size: u16,
}

fn main() {}
