use fraise::Validate;

#[derive(Validate)]
struct Post {
    #[validate(enum_values("draft", "published"))]
    status: String,
    #[validate(conditional(when(status == "published"), then(required)))]
    date: Option<String>,
}

fn main() {}
