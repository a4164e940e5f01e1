use fraise::Validate;

#[derive(Validate)]
struct Signup {
    #[validate(length(min = 12))]
    password: String,
    #[validate(must_match(other = password), length(max = 8))]
    confirmation: String,
}

fn main() {}
