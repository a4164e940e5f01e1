use fraise::Validate;

fn is_free(_: &str, _: &u8) -> Result<(), fraise::ValidationError> {
    Ok(())
}

#[derive(Validate)]
#[validate(context = u8)]
struct Input {
    #[validate(custom(function = is_free, use_context))]
    name: String,
}
