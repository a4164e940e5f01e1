use fraise::Validate;

type Name = fraise::Maybe<String>;

#[derive(Validate)]
struct Input {
    #[validate(not_null)]
    name: Name,
}
