use fraise::Validate;

const LONGEST: usize = 20;

#[derive(Validate)]
struct User {
    #[validate(length(min = 1, max = UNKNOWN))]
    name: String,
}

fn main() {}
