use fraise::Validate;

#[derive(Validate)]
struct Post {
    #[validate(enum_values("draft", "Published"), pattern = "^[a-z]+$")]
    status: String,
}

fn main() {}
