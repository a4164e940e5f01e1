use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(pattern = "^([a-z]+,){1,50000}$")]
    body: String,
}

fn main() {}
