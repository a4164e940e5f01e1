use fraise::Validate;

const SHORTEST: usize = 4;

#[derive(Validate)]
struct Plan {
    is_premium: bool,
    #[validate(length(max = 8), conditional(when(is_premium), then(length(min = SHORTEST))))]
    code: String,
}

fn main() {}
