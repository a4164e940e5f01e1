#[derive(fraise::validator::Validate)]
struct Input {
    #[validate(email, length(max = 3))]
    email: String,
}
