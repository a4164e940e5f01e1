#![deny(warnings)]

#[derive(serde::Deserialize, fraise::Validate)]
pub struct Point {
    #[validate(range(max = 90))]
    pub lat: u16,
}

#[derive(serde::Deserialize, fraise::Validate)]
pub struct Place {
    #[serde(flatten)]
    pub point: Option<Point>,
}

fn main() {}
