#![deny(warnings)]

#[derive(fraise::Validate)]
pub struct Item(#[validate(range(min = 1))] pub u8);

#[derive(fraise::Validate)]
pub struct Cart {
    pub item: std::sync::Mutex<Item>,
}

fn main() {}
