use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(pattern = r"^\p{Letter}+$")]
    name: String,
}

fn main() {}
