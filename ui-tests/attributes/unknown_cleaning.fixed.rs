#[derive(fraise::Validate)]
struct Input {
    #[validate(clean(trim, lowercase))]
    name: String,
}
