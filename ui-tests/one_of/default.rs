#[derive(fraise::OneOf)]
enum Media {
    Url(#[serde(default)] String),
    Size(u32),
}

fn main() {}
