use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(range(min = 1, max = 9))]
    age: u8,
}
