use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(email, enum_values("a..b@example.com"))]
    sender: String,
}
