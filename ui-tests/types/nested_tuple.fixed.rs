use fraise::Validate;

#[derive(Validate)]
struct Address;

#[derive(Validate)]
struct Input {
    #[validate(nested)]
    stops: Vec<(u8, Address)>,
}
