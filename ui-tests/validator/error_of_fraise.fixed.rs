use validator::ValidationError;

fn is_free(_: &str) -> Result<(), ValidationError> {
    Ok(())
}

#[derive(fraise::validator::Validate)]
struct Input {
    #[validate(custom(function = is_free))]
    name: String,
}
