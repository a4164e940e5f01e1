use fraise::Validate;

#[derive(Validate)]
struct Session {
    #[validate(uuid, length(max = 32))]
    id: String,
}

fn main() {}
