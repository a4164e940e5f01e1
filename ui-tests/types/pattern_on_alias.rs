use fraise::Validate;

type Id = u64;

#[derive(Validate)]
struct Input {
    #[validate(pattern = "^1")]
    id: Id,
}

fn main() {}
