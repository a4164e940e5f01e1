use fraise::Validate;

#[derive(Validate)]
struct Page {
    #[validate(enum_values(10, 50, 500), range(max = 500))]
    size: u32,
}

fn main() {}
