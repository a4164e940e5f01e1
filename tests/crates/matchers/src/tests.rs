//! The pattern compiler and the code that it generates, checked against the `regex` crate.
//!
//! `FRAISE_SEED` and `FRAISE_CASES` choose other and more cases.

mod automata;
mod compiled;
mod corpus;
mod ecmascript;
mod fallback;
mod hostile;
mod javascript;
mod node;
mod oracle;
mod shapes;
mod snapshots;
mod texts;

use fastrand::Rng;
use fraise_engine::matcher;
use fraise_engine::pattern::Pattern;

fn rng() -> Rng {
    Rng::with_seed(corpus::setting("FRAISE_SEED", 1))
}

fn cases(default: u64) -> u64 {
    corpus::setting("FRAISE_CASES", default)
}

fn generated_code(pattern: &Pattern) -> String {
    matcher::is_match(pattern, &quote::quote!(text)).to_string()
}
