#[derive(fraise::OneOf)]
enum Media {
    Url(String),
}
