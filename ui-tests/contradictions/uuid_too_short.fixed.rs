use fraise::Validate;

#[derive(Validate)]
struct Session {
    #[validate(uuid, length(max = 36))]
    id: String,
}

fn main() {}
