//! Looks at a request again once serde has refused it, to find all that is wrong.
//!
//! serde stops at the first failure. So the derive writes a function that takes the text of its type apart, reads each
//! field on its own by that field's `Deserialize`, and runs the rules on those that parse. A field that does not parse
//! is taken apart in turn, as far as its type is known. Where nothing more is found, serde's own error for it stands.
//!
//! | File | Holds |
//! |---|---|
//! | `node` | A piece of the request's text, and what a format has to offer |
//! | `reader`, `spy` | How to read a type, and how to ask it what it reads |
//! | `plan` | What the derive knows of one type, which rustc works out by a probe |
//! | `inside` | How to take lists, maps and tuples apart |
//! | `record`, `choice`, `part` | The same for structs and enums, and for one field |

mod choice;
mod inside;
mod node;
mod part;
mod plan;
mod reader;
mod record;
mod spy;

pub use self::choice::Tagging;
pub use self::inside::{List, Map, Proven, Through, Tuple, each_element, each_value, optional};
pub use self::node::{Fault, Format, Member, Node, Text};
pub(crate) use self::node::{Judge, Tally};
pub use self::plan::{default, hidden, probe, seeded};
pub(crate) use self::reader::lent;
pub use self::reader::{AsKey, Copied, Lent, Unread, unreadable as deserialize};
pub use self::record::{Layout, Others};
