struct Address {}

#[derive(fraise::validator::Validate)]
struct Input {
    #[validate(nested)]
    address: Option<Address>,
}

fn main() {}
