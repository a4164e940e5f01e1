//! Generated code, as rustc has compiled it, agrees with the `regex` crate.

use fraise::__private as __fraise;
use fraise_engine::pattern::Pattern;

use crate::oracle::Oracle;
use crate::{corpus, generated_code, rng, texts};

type Matcher = fn(&str) -> bool;

#[allow(unused_parens, clippy::all, clippy::pedantic, reason = "lints treat included text as written by hand")]
mod generated {
    use super::{__fraise, Matcher};

    include!(concat!(env!("OUT_DIR"), "/matchers.rs"));
}

/// What marks each strategy in generated code.
const STRATEGIES: &[&str] = &[
    "matches!(",
    "contains(",
    ".finds_around(",
    ".literal(",
    ".literal_back(",
    ".shape(",
    ".shape_back(",
    ".run(",
    ".run_back(",
    ".is_run(",
    ".is_empty(",
    ".is_anything(",
    "Ranges(",
    "Table(",
    "may_be_wide(",
    "length::chars(",
    "Shifts(",
    ",1>{",
    ",2>{",
    "wide:b\"\"",
    "wide:b\"\\",
    ".accepts(",
    ".accepts_reversed(",
    ".finds::",
    ".finds_from(",
    "Node::Run",
    "Node::Look",
    "!__fraise",
    ")&&",
];

#[test]
fn every_strategy_agrees_with_the_regex_crate() {
    let rng = &mut rng();
    let mut verdicts = vec![[0; 2]; STRATEGIES.len()];
    for case in corpus::cases(generated::SEED, generated::RANDOM_CASES) {
        let source = case.source();
        let Some((_, matcher)) = generated::MATCHERS.iter().find(|(known, _)| *known == source) else { continue };
        let (pattern, oracle) = (Pattern::compile(&source).unwrap(), Oracle::new(&case));
        let code = generated_code(&pattern).replace(' ', "");
        let used: Vec<_> = (0..STRATEGIES.len()).filter(|&index| code.contains(STRATEGIES[index])).collect();
        for _ in 0..100 {
            let text = texts::near(&pattern, rng);
            let expected = oracle.is_match(&text);
            assert_eq!(matcher(&text), expected, "{source} on {text:?}");
            for &index in &used {
                verdicts[index][usize::from(expected)] += 1;
            }
        }
    }
    for (strategy, [refused, accepted]) in STRATEGIES.iter().zip(verdicts) {
        assert!(refused >= 30 && accepted >= 30, "`{strategy}` refused {refused} texts and accepted {accepted}");
    }
}

#[test]
fn no_written_pattern_is_too_large() {
    for case in corpus::cases(0, 0) {
        assert!(generated::MATCHERS.iter().any(|(source, _)| *source == case.source()), "{}", case.source());
    }
}

/// A search tests a block of positions at once, and starts its automaton again after each skip.
#[test]
fn a_match_is_found_at_every_offset_of_a_long_text() {
    let rng = &mut rng();
    for (case, (source, matcher)) in corpus::cases(0, 0).zip(generated::MATCHERS) {
        let (pattern, oracle) = (Pattern::compile(source).unwrap(), Oracle::new(&case));
        if source.starts_with('^') {
            continue;
        }
        for (filler, offset) in ["a", " ", "я"].iter().flat_map(|filler| (0..280).map(move |offset| (filler, offset)))
        {
            let sample: String = texts::sample(&pattern, rng).into_iter().collect();
            let text = filler.repeat(offset) + &sample + &filler.repeat([0, 1, 200][rng.usize(..3)]);
            assert_eq!(matcher(&text), oracle.is_match(&text), "{source} on {text:?}");
        }
    }
}
