use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(cross_field(eq = password))]
    again: String,
    password: String,
}
