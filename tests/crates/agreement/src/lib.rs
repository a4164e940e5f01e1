//! Random rule sets over small domains, and the truth about each by trying every value.
//!
//! It shares no code with fraise. The prover's tests hold its verdicts to this truth, and
//! `tests/generated.rs` does the same for the generated code.

mod generate;
mod meaning;
mod rules;
mod search;
mod source;
mod universe;

pub use self::rules::{Case, Id, Part};
pub use self::search::{Aim, Oracle, Reach};

/// The seeds of a run: `FRAISE_CASES` of them, or else `count`, from `FRAISE_SEED` on.
#[must_use]
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    let setting = |name| std::env::var(name).ok().and_then(|value| value.parse::<u64>().ok());
    let first = setting("FRAISE_SEED").unwrap_or(0);
    first..first + setting("FRAISE_CASES").unwrap_or(count)
}
