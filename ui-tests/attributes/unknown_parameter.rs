#[derive(fraise::Validate)]
struct Input {
    #[validate(length(max = 9, template = "At most {maks} letters"))]
    name: String,
}

fn main() {}
