use fraise::Validate;

#[derive(Validate)]
#[validate(context = u8)]
struct Author;

#[derive(Validate)]
struct Post {
    author: Author,
}

fn main() {}
