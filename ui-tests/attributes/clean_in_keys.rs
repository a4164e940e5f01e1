#[derive(fraise::Validate)]
struct Input {
    #[validate(keys(clean(trim)))]
    name: std::collections::BTreeMap<String, String>,
}

fn main() {}
