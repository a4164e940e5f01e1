use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(one_of("a", "b"))]
    grade: String,
}

fn main() {}
