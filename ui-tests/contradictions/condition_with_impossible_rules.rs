use fraise::Validate;

#[derive(Validate)]
struct Plan {
    is_premium: bool,
    #[validate(length(max = 2), conditional(when(is_premium == true), then(required, length(min = 3))))]
    code: Option<String>,
}

fn main() {}
