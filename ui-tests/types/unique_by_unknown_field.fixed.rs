use fraise::Validate;

struct Line {
    sku: String,
}

#[derive(Validate)]
struct Input {
    #[validate(unique(by = sku))]
    lines: Vec<Line>,
}
