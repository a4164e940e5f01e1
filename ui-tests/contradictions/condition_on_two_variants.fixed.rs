use fraise::Validate;

enum Plan {
    Pro,
    Team,
}

#[derive(Validate)]
struct Account {
    plan: Plan,
    #[validate(conditional(when(plan == Plan::Team || plan == Plan::Pro), then(required)))]
    card: Option<String>,
}

fn main() {}
