use fraise::Validate;

type Id = u64;

#[derive(Validate)]
struct Input {
    #[validate(range(min = 1))]
    id: Id,
}
