use fraise::Validate;

#[derive(Validate)]
struct Input {
    whole: u32,
}
