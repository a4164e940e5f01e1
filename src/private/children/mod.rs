//! Finds the values with rules of their own inside a field.
//!
//! rustc runs a depth-first search over the field's type, one type in each `.step()`. The result is a *plan*: a type
//! that says where the children are, and that compiles to the loops that visit them. A field without children has an
//! empty plan, and one with children out of reach gets a warning.
//!
//! ```text
//! search(&self.lines).step().step()….check(&self.lines, "lines", context, report)
//!        └─ cases ───┴─ stack ─────┴─ plan
//! ```

mod audit;
mod cases;
mod edge;
pub(crate) mod holder;
mod plan;
mod result;
mod stack;

pub use self::audit::{Audit, Layout, UnknownLayout, may_hold};
pub use self::cases::{Generic, OwnRules, search, search_as_bounded};
pub use self::edge::{Edge, Elements, Ordered};
pub use self::plan::LeadsToValues;
pub use self::result::check_child;
pub use self::stack::{Hidden, Part};
