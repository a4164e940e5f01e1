#[derive(fraise::Validate)]
struct Input {
    #[validate(each(clean(trim)))]
    name: std::collections::BTreeMap<String, String>,
}
