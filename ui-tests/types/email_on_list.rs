use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(email)]
    recipients: Vec<String>,
}

fn main() {}
