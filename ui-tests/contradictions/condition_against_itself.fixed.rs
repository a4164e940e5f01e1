use fraise::Validate;

#[derive(Validate)]
struct Member {
    age: u8,
    #[validate(conditional(when(age < 18 || age > 65), then(required)))]
    discount: Option<String>,
}

fn main() {}
