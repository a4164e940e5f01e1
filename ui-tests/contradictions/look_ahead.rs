use fraise::Validate;

#[derive(Validate)]
struct Login {
    #[validate(pattern = r"^(?=.*\d)[A-Za-z]{8,}$")]
    password: String,
}

fn main() {}
