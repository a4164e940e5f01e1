use fraise::Validate;

enum Payment {
    Card(String),
    Cash,
}

#[derive(Validate)]
struct Input {
    payment: Payment,
    #[validate(conditional(when(matches!(payment, Payment::Card(_))), then(required)))]
    name: Option<String>,
}

fn main() {}
