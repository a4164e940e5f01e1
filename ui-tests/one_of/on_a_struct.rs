#[derive(fraise::OneOf)]
struct Media {
    url: String,
}

fn main() {}
