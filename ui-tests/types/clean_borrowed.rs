#[derive(fraise::Validate)]
struct Input {
    #[validate(clean(trim))]
    name: &'static str,
}

fn main() {}
