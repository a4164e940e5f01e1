use fraise::Validate;

#[derive(Validate)]
struct Span {
    #[validate(cross_field(gt = end))]
    start: u32,
    #[validate(cross_field(gt = start))]
    end: u32,
}

fn main() {}
