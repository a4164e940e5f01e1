use fraise::Validate;

const SHORTEST: usize = 30;
const LONGEST: usize = 20;

#[derive(Validate)]
struct User {
    #[validate(length(min = SHORTEST, max = LONGEST))]
    name: String,
}

fn main() {}
