use fraise::Validate;

#[derive(Validate)]
union Input {
    whole: u32,
}

fn main() {}
