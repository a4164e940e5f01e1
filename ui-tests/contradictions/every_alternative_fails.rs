use fraise::Validate;

#[derive(Validate)]
struct Port {
    #[validate(any(range(max = 80), range(min = 8000)), range(min = 100, max = 1000))]
    number: u16,
}

fn main() {}
