use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(pattern = "^([a-z]+,)+$", length(max = 500000))]
    body: String,
}

fn main() {}
