use fraise::Validate;

struct Id;

#[derive(Validate)]
struct Input {
    #[validate(skip)]
    id: Id,
}
