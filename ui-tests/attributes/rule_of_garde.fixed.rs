use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(each(length(min = 1)))]
    tags: Vec<String>,
}
