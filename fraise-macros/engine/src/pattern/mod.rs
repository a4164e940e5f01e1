//! Turns a pattern's text into automata.
//!
//! ```text
//! text ─javascript─> text ─parse─> Expr ─nfa─> Nfa ─subset─> Dfa ─minimize─> Dfa
//!                                   └─counting─> CountingNfa, where the Dfa is too large
//! ```
//!
//! One symbol of an automaton is one character, never one byte. That keeps `\p{L}{1,50}` at 52
//! states, and makes a text's length the length of its path.
//!
//! ```
//! use fraise_engine::pattern::Pattern;
//!
//! let pattern = Pattern::compile(r"^(?=.*\d)\w{3,}$").unwrap();
//! assert!(pattern.is_match("ab1") && !pattern.is_match("abc"));
//! ```

mod alphabet;
mod branches;
mod class;
mod compile;
mod conjunct;
mod counting;
mod dfa;
#[cfg(feature = "ecmascript")]
mod ecmascript;
mod error;
mod escape;
mod expr;
mod flags;
mod javascript;
mod limits;
mod lint;
mod minimize;
mod nfa;
mod parse;
mod product;
mod set;
mod subset;

pub use self::alphabet::Alphabet;
pub use self::compile::Pattern;
pub use self::conjunct::Conjunct;
pub(crate) use self::conjunct::Fallback;
pub use self::counting::CountingNfa;
pub use self::dfa::Dfa;
pub use self::error::PatternError;
pub use self::escape::escape;
pub use self::expr::{Boundary, End, Expr, Look, Search};
pub(crate) use self::limits::MAX_STEPS;
pub(crate) use self::product::product;
pub use self::set::CharSet;
