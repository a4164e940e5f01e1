use fraise::Validate;

#[derive(Validate)]
struct Post {
    #[validate(each(length(min = 30, max = 20)))]
    tags: Vec<String>,
}

fn main() {}
