use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(prefix = "https://")]
    site: String,
}
