use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(each(ascii))]
    tags: Vec<String>,
}
