use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(equals = 5)]
    version: u8,
}
