use fraise::Validate;

type Name = Option<String>;

#[derive(Validate)]
struct Input {
    #[validate(not_null)]
    name: Name,
}

fn main() {}
