use fraise::Validate;

#[derive(Validate)]
struct Transfer {
    #[validate(enum_values("GB82WEST12345698765432", "DE89370400440532013001"), checksum = "mod97")]
    account: String,
}

fn main() {}
