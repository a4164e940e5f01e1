use fraise::Validate;

enum Payment {
    Card(String),
    Cash,
}

#[derive(Validate)]
struct Input {
    payment: Payment,
    #[validate(conditional(when(payment == Payment::Card(..)), then(required)))]
    name: Option<String>,
}
