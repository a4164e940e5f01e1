use fraise::Validate;

#[derive(Validate)]
struct Post {
    #[validate(enum_values("draft", "published"), length(min = 1))]
    status: String,
}

fn main() {}
