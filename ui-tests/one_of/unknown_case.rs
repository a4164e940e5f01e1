#[derive(fraise::OneOf)]
#[serde(rename_all = "snake-case")]
enum Media {
    ExternalId(String),
}

fn main() {}
