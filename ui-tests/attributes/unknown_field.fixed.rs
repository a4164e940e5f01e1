use fraise::Validate;

#[derive(Validate)]
struct Input {
    start_date: String,
    #[validate(cross_field(gt = start_date))]
    end_date: String,
}
