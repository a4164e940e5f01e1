#[derive(fraise::Validate)]
struct Input {
    #[validate(length(max = 9, template = "At most {max} letters"))]
    name: String,
}
