//! Looks at a request again once serde has refused it, to find all that is wrong.
//!
//! serde stops at the first failure. So the derive writes a function that takes the text of its type apart, reads each
//! field on its own by that field's `Deserialize`, and runs the rules on those that parse. A field that does not parse
//! is taken apart in turn, as far as its type is known. Where nothing more is found, serde's own error for it stands.
//!
//! | File | Holds |
//! |---|---|
//! | `node` | A piece of the request's text, and what a format has to offer |
//! | `source` | The whole text, and where its values lie |
//! | `reader`, `spy` | How to read a type, and how to ask it what it reads |
//! | `plan`, `probe` | What can be done with one type, and how rustc works that out |
//! | `inside` | How to take lists, maps and tuples apart |
//! | `opaque` | The same for a collection under another name |
//! | `record`, `choice`, `part` | The same for structs and enums, and for one field |
//! | `run` | The short way for the usual field and the usual struct |

#![allow(clippy::needless_pass_by_value, reason = "a reference to a marker would cost rustc a constant for each field")]

mod choice;
mod inside;
mod node;
mod opaque;
mod part;
mod plan;
mod probe;
mod reader;
mod record;
mod run;
mod source;
mod spy;

pub use self::choice::Tagging;
pub use alloc::boxed::Box;

#[cfg(feature = "graphql")]
pub use self::inside::Coerced;
pub use self::inside::{List, Map, Proven, Through, Tuple, each_element, each_value, optional};
pub use self::node::{Fault, Format, Member, Node, Text};
pub(crate) use self::node::{Judge, Tally};
pub use self::probe::{Checked, CheckedBy, Each, Hidden, Lent, Otherwise, Probe, Seeded};
pub(crate) use self::reader::lent;
pub use self::reader::unreadable as deserialize;
pub use self::record::{Layout, Others};
pub use self::source::Outline;
pub(crate) use self::source::Source;
pub use self::spy::Scalar;
