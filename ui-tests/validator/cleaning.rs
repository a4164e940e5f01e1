#[derive(fraise::validator::Validate)]
struct Input {
    #[validate(clean(trim), length(min = 1))]
    name: String,
}

fn main() {}
