//! Reads Rust tokens, for the front ends: an attribute is made of them, and a rule file's condition becomes them.

pub mod condition;
pub mod item;
pub mod value;
