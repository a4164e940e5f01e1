use fraise::Validate;

#[derive(Validate)]
#[validate(one_of(id, enum_name = Key))]
struct Input {
    id: u32,
}

fn main() {}
