#[derive(fraise::Validate)]
struct Input {
    #[validate(clean(blank_as_none))]
    name: String,
}

fn main() {}
