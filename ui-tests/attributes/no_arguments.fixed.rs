use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(length(max = 9))]
    name: String,
}
