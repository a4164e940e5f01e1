use fraise::Validate;

#[derive(Validate)]
struct Input {
    is_gift: bool,
    #[validate(conditional(when(is_gift == true), then(required)))]
    note: Option<String>,
}
