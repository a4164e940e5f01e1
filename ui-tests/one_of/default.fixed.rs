#[derive(fraise::OneOf)]
enum Media {
    Url(String),
    Size(u32),
}
