use fraise::Validate;

#[derive(Validate)]
struct Person {
    #[validate(range(min = 0, max = 150))]
    age: u32,
}

fn main() {}
