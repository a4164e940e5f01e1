//! Finds the values with rules of their own inside a field.
//!
//! rustc runs a depth-first search over the field's type, one type in each `.step()`. The result is a *plan*: a type
//! that says where the children are, and that compiles to the loops that visit them. A field without children has an
//! empty plan, and one with children out of reach gets a warning. Most fields are settled by a `shortcut`.
//!
//! ```text
//! search(&self.lines).step().step()….check(&self.lines, "lines", context, report)
//!        └─ cases ───┴─ stack ─────┴─ plan
//! ```

mod audit;
mod cases;
mod edge;
pub(crate) mod holder;
pub mod marker;
mod plan;
mod result;
mod shortcut;
mod stack;
mod unreached;
mod wait;

pub use self::audit::{Audit, Clues, NoClues, may_hold};
pub use self::cases::{Generic, OwnRules, search, search_as_bounded};
pub use self::edge::{Edge, Elements, Ordered};
pub use self::holder::Whole;
pub use self::plan::LeadsToValues;
pub use self::shortcut::{Namesakes, Standard, Validated, bare, layered};
pub use self::stack::{Hidden, Part};
pub use self::unreached::{Never, never, outcome};
pub use self::wait::wait;
