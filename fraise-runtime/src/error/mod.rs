//! The errors that users read, and the report that generated code fills.

#[cfg(feature = "serde")]
mod deserialize;
mod details;
#[cfg(feature = "std")]
pub mod echo;
pub mod group;
mod list;
mod message;
mod param;
mod path;
#[cfg(feature = "serde")]
mod path_text;
mod report;
#[cfg(feature = "serde")]
mod serialize;
mod single;
mod site;
#[cfg(feature = "serde")]
mod size;
mod steps;
mod unordered;

pub use self::list::ValidationErrors;
pub use self::message::Message;
pub use self::param::Param;
pub use self::path::{Path, Segment, Step};
pub use self::report::Report;
pub use self::single::ValidationError;
pub use self::site::Site;
pub use self::unordered::Unordered;
