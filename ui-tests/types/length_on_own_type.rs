use fraise::Validate;

struct Id;

#[derive(Validate)]
struct Input {
    #[validate(length(min = 1))]
    id: Id,
}

fn main() {}
