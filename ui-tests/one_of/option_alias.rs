type Link = Option<String>;

#[derive(fraise::OneOf)]
enum Media {
    Url(Link),
    Size(u32),
}

fn main() {}
