use fraise::Validate;

#[derive(Validate)]
struct Login {
    #[validate(pattern = r"^(?=.*\d)[A-Za-z\d]{8,}$")]
    password: String,
}

fn main() {}
