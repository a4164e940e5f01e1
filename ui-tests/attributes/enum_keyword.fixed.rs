use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(enum_values("draft", "published"))]
    status: String,
}
