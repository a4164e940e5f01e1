#[derive(fraise::validator::Validate)]
struct Input {
    #[validate(length(min = 1))]
    name: String,
}
