//! Compares bounds that are held in constants, while rustc compiles.

#![allow(
    clippy::must_use_candidate,
    clippy::unused_self,
    reason = "generated code calls these, and `self` picks the method"
)]

mod message;
mod reader;
mod value;

pub use core::panic;

pub use self::message::Message;
pub use self::reader::{probe, reader};
pub use self::value::{Value, leave_nothing};
