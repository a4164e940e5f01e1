use fraise::Validate;

#[derive(Validate)]
struct Account {
    #[validate(range(exclusive_max = 0))]
    debt: u64,
}

fn main() {}
