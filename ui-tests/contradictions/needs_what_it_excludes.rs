use fraise::Validate;

#[derive(Validate)]
#[validate(
    at_most_one(express, pickup),
    conditional_required(if_field_present = express, then_required(address, pickup))
)]
struct Delivery {
    express: Option<bool>,
    pickup: Option<String>,
    address: Option<String>,
}

fn main() {}
