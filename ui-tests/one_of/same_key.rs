#[derive(fraise::OneOf)]
enum Media {
    Url(String),
    #[serde(rename = "url")]
    Link(String),
}

fn main() {}
