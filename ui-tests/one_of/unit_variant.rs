#[derive(fraise::OneOf)]
enum Media {
    Url(String),
    Nothing,
}

fn main() {}
