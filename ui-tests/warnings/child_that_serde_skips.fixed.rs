#![deny(deprecated)]

#[derive(Default, fraise::Validate)]
pub struct Item(#[validate(range(min = 1))] pub u8);

#[derive(serde::Deserialize, fraise::Validate)]
pub struct Cart {
    #[serde(skip)]
    #[validate(skip)]
    pub item: Item,
}
