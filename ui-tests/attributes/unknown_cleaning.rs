#[derive(fraise::Validate)]
struct Input {
    #[validate(clean(trim, lower_case))]
    name: String,
}

fn main() {}
