use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(equals = true)]
    accepts_terms: bool,
}
