use fraise::Validate;

#[derive(Validate)]
#[validate(any_of(nmae, age))]
struct Input {
    #[validate(lenght(min = 1), pattern = 7)]
    name: Option<String>,
    #[validate(range(mn = 1, max = 9, max = 99), email)]
    age: Option<u8>,
}

// The impl is there all the same, so this is no further error.
fn check(input: &Input) -> bool {
    input.is_valid()
}

fn main() {}
