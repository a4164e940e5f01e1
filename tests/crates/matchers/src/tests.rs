//! The pattern compiler and the code that it generates, checked against the `regex` crate.
//!
//! `FRAISE_SEED` and `FRAISE_CASES` choose other and more cases.

// A proc-macro crate exports only macros, so the compiler's stages are taken in as source.
#[path = "../../../../fraise-macros/src/emit/pattern/mod.rs"]
mod emit;
#[allow(dead_code, reason = "the macros use the rest")]
#[path = "../../../../fraise-macros/src/model/format.rs"]
mod format;
#[allow(dead_code, unused_imports, reason = "the prover uses the rest")]
#[path = "../../../../fraise-macros/src/pattern/mod.rs"]
mod pattern;

mod automata;
mod compiled;
mod corpus;
#[cfg(feature = "json")]
mod ecmascript;
mod hostile;
mod oracle;
mod shapes;
mod snapshots;
mod texts;

use fastrand::Rng;

use self::pattern::Pattern;

fn rng() -> Rng {
    Rng::with_seed(corpus::setting("FRAISE_SEED", 1))
}

fn cases(default: u64) -> u64 {
    corpus::setting("FRAISE_CASES", default)
}

fn generated_code(pattern: &Pattern) -> String {
    emit::is_match(pattern, &quote::quote!(text)).to_string()
}
