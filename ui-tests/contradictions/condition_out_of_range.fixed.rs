use fraise::Validate;

#[derive(Validate)]
struct Member {
    #[validate(range(max = 150))]
    age: u8,
    #[validate(conditional(when(age > 100), then(required)))]
    proof: Option<String>,
}

fn main() {}
