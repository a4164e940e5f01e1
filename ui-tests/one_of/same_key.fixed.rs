#[derive(fraise::OneOf)]
enum Media {
    Url(String),
    #[serde(rename = "href")]
    Link(String),
}
