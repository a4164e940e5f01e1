use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(each(email))]
    recipients: Vec<String>,
}
