use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(length(mim = 1))]
    name: String,
}

fn main() {}
