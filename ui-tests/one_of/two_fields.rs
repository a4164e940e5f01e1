#[derive(fraise::OneOf)]
enum Media {
    Url(String),
    Size(u32, u32),
}

fn main() {}
