use fraise::Validate;

#[derive(Validate)]
struct Shirt {
    #[validate(length(min = 4), unique, each(enum_values("S", "M", "L")))]
    sizes: Vec<String>,
}

fn main() {}
