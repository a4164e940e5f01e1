#[derive(fraise::OneOf)]
enum Media {
    Url(String),
    Size(#[validate(range(min = 300))] u8),
}

fn main() {}
