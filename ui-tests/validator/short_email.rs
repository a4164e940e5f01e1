#[derive(fraise::validator::Validate)]
struct Input {
    #[validate(email, length(max = 2))]
    email: String,
}

fn main() {}
