use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(enum_values("a", "b"))]
    grade: String,
}
