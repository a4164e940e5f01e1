#[derive(fraise::Validate)]
struct Input {
    #[validate(clean(uppercase), pattern = "^[A-Z]+$")]
    name: String,
}
