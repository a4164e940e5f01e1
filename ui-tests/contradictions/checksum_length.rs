use fraise::Validate;

#[derive(Validate)]
struct Holding {
    #[validate(checksum = "isin", length(max = 10))]
    security: String,
}

fn main() {}
