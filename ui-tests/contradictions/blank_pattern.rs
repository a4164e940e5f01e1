use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(not_blank, pattern = "^ *$")]
    name: String,
}

fn main() {}
