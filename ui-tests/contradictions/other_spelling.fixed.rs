use fraise::Validate;

#[derive(Validate)]
struct Payment {
    #[validate(credit_card, length(max = 19))]
    card: String,
}

fn main() {}
