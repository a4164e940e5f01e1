#[derive(fraise::Validate)]
struct Input {
    #[validate(clean(trim))]
    name: String,
}
