use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(unique)]
    tags: Vec<String>,
}
