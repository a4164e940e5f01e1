use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(enum_values("1", 2))]
    level: String,
}

fn main() {}
