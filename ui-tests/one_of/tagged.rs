#[derive(fraise::OneOf)]
#[serde(tag = "kind")]
enum Media {
    Url(String),
}

fn main() {}
