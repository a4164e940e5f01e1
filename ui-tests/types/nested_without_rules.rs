use fraise::Validate;

struct Address;

#[derive(Validate)]
struct Input {
    #[validate(nested)]
    address: Address,
}

fn main() {}
