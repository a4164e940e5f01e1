use fraise::Validate;

struct Id;

#[derive(Validate)]
struct Input {
    #[validate(each(required))]
    id: Id,
}

fn main() {}
