use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(length(equal = 5))]
    zip: String,
}
