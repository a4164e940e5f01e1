use fraise::Validate;

#[derive(Validate)]
struct Alphabet {
    #[validate(cross_field(lt = middle))]
    first: String,
    #[validate(cross_field(lte = last))]
    middle: String,
    #[validate(cross_field(gte = first))]
    last: String,
}

fn main() {}
