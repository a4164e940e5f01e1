use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(each(ascii(message = "ASCII only")))]
    tags: Vec<String>,
}
