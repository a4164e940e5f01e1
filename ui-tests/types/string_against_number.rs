use fraise::Validate;

#[derive(Validate)]
struct Input {
    count: u8,
    #[validate(cross_field(lt = count))]
    name: String,
}

fn main() {}
