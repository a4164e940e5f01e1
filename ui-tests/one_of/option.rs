#[derive(fraise::OneOf)]
enum Media {
    Url(Option<String>),
    Size(u32),
}

fn main() {}
