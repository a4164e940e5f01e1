use fraise::Validate;

#[derive(Validate)]
struct Input {
    count: u8,
    #[validate(length(max = 9))]
    name: String,
}
