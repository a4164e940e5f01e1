use fraise::Validate;

use std::time::SystemTime;

#[derive(Validate)]
struct Stay {
    #[validate(cross_field(lt = check_out))]
    check_in: SystemTime,
    #[validate(cross_field(gt = check_in))]
    check_out: SystemTime,
}

fn main() {}
