#[derive(fraise::Validate)]
struct Input {
    #[validate(clean(trim), prefix = "#")]
    name: String,
}
