use fraise::Validate;

#[derive(Validate)]
struct Account {
    #[validate(range(exclusive_max = 0))]
    debt: i64,
}

fn main() {}
