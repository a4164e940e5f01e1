use fraise::Validate;

#[derive(Validate)]
struct Person {
    #[validate(range(min = 150, max = 0))]
    age: u32,
}

fn main() {}
