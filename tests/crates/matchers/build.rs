//! Writes the macro's code for each pattern of the corpus, so that the tests can run it compiled.

#[path = "src/corpus.rs"]
mod corpus;

use std::path::Path;
use std::{env, fs};

use fraise_engine::matcher;
use fraise_engine::pattern::Pattern;
use quote::quote;

fn main() {
    println!("cargo::rerun-if-env-changed=FRAISE_SEED");
    println!("cargo::rerun-if-env-changed=FRAISE_CASES");
    let seed = corpus::setting("FRAISE_SEED", 1);
    let random = corpus::setting("FRAISE_CASES", 300).min(5000);
    let matchers = corpus::cases(seed, random).filter_map(|case| {
        let source = case.source();
        let code = matcher::is_match(&*Pattern::compile(&source).ok()?, &quote!(text));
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
