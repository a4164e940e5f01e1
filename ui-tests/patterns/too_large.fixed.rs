use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(pattern = "^[a-z]+$", length(max = 50000))]
    body: String,
}

fn main() {}
