use fraise::Validate;

#[derive(Validate)]
struct Input {
    #[validate(checksum = "lunh")]
    card: String,
}

fn main() {}
