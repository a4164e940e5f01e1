use fraise::Validate;

#[derive(PartialEq, PartialOrd)]
struct Day(u32);

const FIRST: Day = Day(20_300_131);

#[derive(Validate)]
struct Input {
    #[validate(range(min = "2030-01-31"))]
    day: Day,
}

fn main() {}
