use fraise::Validate;

#[derive(Validate)]
struct Holding {
    #[validate(checksum = "isin", length(max = 12))]
    security: String,
}

fn main() {}
