#![deny(warnings)]

#[derive(fraise::Validate)]
pub struct Item(#[validate(range(min = 1))] pub u8);

pub struct Vec<T>(T);

impl<T> std::ops::Deref for Vec<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

#[derive(fraise::Validate)]
pub struct Part(Box<Box<Box<Box<Box<Box<Box<Box<Box<Box<Box<Box<Box<Box<Box<Box<Box<Item>>>>>>>>>>>>>>>>>);

#[derive(fraise::Validate)]
pub struct Cart {
    pub items: Vec<Part>,
}
