use fraise::Validate;

struct Id;

#[derive(Validate)]
struct Input {
    #[validate(required)]
    id: Id,
}
