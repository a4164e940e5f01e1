use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(not_blank, pattern = "^[a-z ]*$")]
    name: String,
}
