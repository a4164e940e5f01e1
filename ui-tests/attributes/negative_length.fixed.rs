use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(length(min = 1))]
    name: String,
}
