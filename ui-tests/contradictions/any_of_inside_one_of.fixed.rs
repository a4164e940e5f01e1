use fraise::Validate;

#[derive(Validate)]
#[validate(any_of(id, slug, text), one_of(id, slug, text))]
struct Search {
    id: Option<u64>,
    slug: Option<String>,
    text: Option<String>,
}

fn main() {}
