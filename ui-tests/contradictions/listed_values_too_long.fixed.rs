use fraise::Validate;

#[derive(Validate)]
struct Post {
    #[validate(enum_values("draft", "published", "archived"), length(max = 9))]
    status: String,
}

fn main() {}
