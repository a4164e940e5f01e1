use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(range(max = 150))]
    age: u8,
}
