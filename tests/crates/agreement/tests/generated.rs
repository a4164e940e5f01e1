//! Rule sets that brute force finds sound must compile, and their code must give its verdicts.

use std::fmt::Write;
use std::path::Path;

use fraise_agreement::{Case, seeds};

const COMPARE: &str = r#"
fn compare(seed: u64, case: &(impl fraise::Validate + std::fmt::Debug), is_valid: bool) {
    assert_eq!((case.is_valid(), case.validate().is_ok()), (is_valid, is_valid), "seed {seed}: {case:?}");
}
"#;

#[test]
fn generated_code_agrees_with_brute_force() {
    let (mut functions, mut calls) = (String::new(), String::new());
    for seed in seeds(200) {
        if let Some(trial) = Case::random(seed).trial(seed) {
            writeln!(functions, "fn seed_{seed}() {{\n{trial}\n}}").unwrap();
            writeln!(calls, "seed_{seed}();").unwrap();
        }
    }
    assert!(!calls.is_empty(), "no rule set was sound");

    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join("agreement.rs");
    std::fs::write(&program, format!("#![allow(dead_code)]{COMPARE}{functions}fn main() {{\n{calls}}}\n")).unwrap();
    trybuild::TestCases::new().pass(program);
}
