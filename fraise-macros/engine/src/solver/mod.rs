//! A small solver for satisfiability modulo a theory (lazy SMT), over a circuit of `all` and `any` gates.
//!
//! It solves under assumptions, so that one circuit answers many questions and each refusal names its causes.

mod cdcl;
mod circuit;
mod literal;
#[cfg(test)]
mod tests;

pub use self::cdcl::{Outcome, Theory};
pub use self::circuit::{Gate, Solver};
pub use self::literal::Lit;
