use fraise::Validate;

#[derive(Validate)]
struct Grid {
    #[validate(each(each(range(min = 1, max = 9))))]
    rows: Vec<Vec<u8>>,
}

fn main() {}
