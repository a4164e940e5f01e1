use fraise::Validate;

struct Line {
    sku: String,
}

#[derive(Validate)]
struct Input {
    #[validate(unique(by = skus))]
    lines: Vec<Line>,
}

fn main() {}
