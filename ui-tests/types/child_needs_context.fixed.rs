use fraise::Validate;

struct Database;

#[derive(Validate)]
#[validate(context = Database)]
struct Author;

#[derive(Validate)]
#[validate(context = Database)]
struct Post {
    authors: Vec<Author>,
}
