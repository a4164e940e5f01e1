async fn is_free(_: &str, (): &()) -> Result<(), fraise::ValidationError> {
    Ok(())
}

#[derive(fraise::Validate)]
struct User(#[validate(custom_async(function = is_free))] String);

#[derive(fraise::Validate)]
struct Team {
    members: Vec<User>,
}

fn main() {}
