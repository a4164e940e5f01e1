use fraise::Validate;

#[derive(Validate)]
struct Input {
    start_date: String,
    #[validate(cross_field(gt = start))]
    end_date: String,
}

fn main() {}
