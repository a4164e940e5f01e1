use fraise::Validate;

#[derive(Validate)]
#[validate(any_of(id, slug), one_of(id, slug, text))]
struct Search {
    id: Option<u64>,
    slug: Option<String>,
    text: Option<String>,
}

fn main() {}
