#[derive(fraise::OneOf)]
#[serde(rename_all = "snake_case")]
enum Media {
    ExternalId(String),
}
