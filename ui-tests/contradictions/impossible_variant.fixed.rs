use fraise::Validate;

#[derive(Validate)]
enum Shape {
    Point,
    Circle {
        #[validate(range(exclusive_min = 0, max = 100))]
        radius: f64,
    },
}

fn main() {}
