use fraise::Validate;

#[derive(Validate)]
struct Input {
    count: u8,
    #[validate(conditional(when(count == 1), then(required)))]
    name: Option<String>,
}
