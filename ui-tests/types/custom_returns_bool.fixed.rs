use fraise::Validate;

fn is_free(_: &str) -> Result<(), fraise::ValidationError> {
    Ok(())
}

#[derive(Validate)]
struct Input {
    #[validate(custom(function = is_free))]
    name: String,
}
