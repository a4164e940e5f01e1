use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(pattern = r"^\p{Leter}+$")]
    name: String,
}

fn main() {}
