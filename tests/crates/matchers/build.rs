//! Writes the macro's code for each pattern of the corpus, so that the tests can run it compiled.

// A proc-macro crate exports only macros, so the compiler's stages are taken in as source.
#[path = "../../../fraise-macros/src/emit/pattern/mod.rs"]
mod emit;
#[allow(dead_code, unused_imports, reason = "the prover uses the rest")]
#[path = "../../../fraise-macros/src/pattern/mod.rs"]
mod pattern;

#[path = "src/corpus.rs"]
mod corpus;

use std::path::Path;
use std::{env, fs};

use quote::quote;

fn main() {
    println!("cargo::rerun-if-env-changed=FRAISE_SEED");
    println!("cargo::rerun-if-env-changed=FRAISE_CASES");
    let seed = corpus::setting("FRAISE_SEED", 1);
    let random = corpus::setting("FRAISE_CASES", 300).min(5000);
    let matchers = corpus::cases(seed, random).filter_map(|case| {
        let source = case.source();
        let code = emit::is_match(&*pattern::Pattern::compile(&source).ok()?, &quote!(text));
        // One matcher a line, or each diagnostic would quote megabytes.
        Some(quote!((#source, |text| #code),).to_string() + "\n")
    });
    let code = format!(
        "pub const SEED: u64 = {seed};\npub const RANDOM_CASES: u64 = {random};\n\
         pub static MATCHERS: &[(&str, Matcher)] = &[\n{}];\n",
        matchers.collect::<String>()
    );
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("matchers.rs"), code).unwrap();
}
