use fraise::Validate;

#[derive(Validate)]
struct Draft {
    #[validate(required)]
    id: Option<u64>,
}

fn main() {}
