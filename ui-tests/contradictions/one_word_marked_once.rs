use fraise::Validate;

#[derive(Validate)]
struct Slot {
    start: u32,
    #[validate(cross_field(gt = start, lt = start))]
    end: u32,
}

fn main() {}
