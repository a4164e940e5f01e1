//! Derived validation, specialised at build time.
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;
#[cfg(feature = "serde")]
mod de;
pub mod field;
mod graphql;
#[cfg(feature = "json")]
pub mod json;
mod valid;
mod validate;

pub use fraise_macros::Validate;
pub use fraise_runtime::error::{Message, Param, Path, Segment, ValidationError, ValidationErrors};

pub use crate::graphql::*;
#[cfg(feature = "json")]
pub use crate::json::parse::from_json;
pub use crate::valid::Valid;
pub use crate::validate::Validate;
