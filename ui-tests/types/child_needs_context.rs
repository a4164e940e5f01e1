use fraise::Validate;

struct Database;

#[derive(Validate)]
#[validate(context = Database)]
struct Author;

#[derive(Validate)]
struct Post {
    authors: Vec<Author>,
}

fn main() {}
