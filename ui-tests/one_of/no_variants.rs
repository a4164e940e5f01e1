#[derive(fraise::OneOf)]
enum Media {}

fn main() {}
