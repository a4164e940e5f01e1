use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(not_null)]
    name: Option<String>,
}

fn main() {}
