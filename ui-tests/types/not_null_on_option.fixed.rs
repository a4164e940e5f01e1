use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(not_null)]
    name: fraise::Maybe<String>,
}
