use fraise::Validate;

mod limits {
    pub const ID: u16 = 32;
}

#[derive(Validate)]
struct Session {
    #[validate(each(uuid, length(max = limits::ID)))]
    ids: Vec<String>,
}

fn main() {}
