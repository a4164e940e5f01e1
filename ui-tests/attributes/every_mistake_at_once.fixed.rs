use fraise::Validate;

#[derive(Validate)]
#[validate(any_of(name, age))]
struct Input {
    #[validate(length(min = 1), pattern = "7")]
    name: Option<String>,
    #[validate(range(min = 1, max = 99))]
    age: Option<u8>,
}

// The impl is there all the same, so this is no further error.
fn check(input: &Input) -> bool {
    input.is_valid()
}
