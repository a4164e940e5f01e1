use fraise::Validate;

#[derive(Validate)]
#[validate(allow_dead_rules)]
struct Person {
    #[validate(range(min = 150, max = 0))]
    age: u32,
}

fn main() {}
