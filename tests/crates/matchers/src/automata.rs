//! The automata, which the prover reads, are right and minimal.

use std::collections::BTreeSet;

use fraise_engine::pattern::{Conjunct, Dfa, Pattern, escape};

use crate::oracle::Oracle;
use crate::{cases, corpus, rng, texts};

fn matches(source: &str, text: &str) -> bool {
    Pattern::compile(source).unwrap().is_match(text)
}

/// The number of states that some text tells apart, by Moore's method.
fn distinct_states(dfa: &Dfa) -> usize {
    let mut labels: Vec<_> = (0..dfa.state_count()).map(|state| usize::from(dfa.is_accepting(state))).collect();
    let mut count = 0;
    loop {
        let successors =
            |state| (0..dfa.alphabet().class_count()).map(move |class| dfa.next(state, class)).chain([state]);
        let rows: Vec<Vec<_>> =
            (0..dfa.state_count()).map(|state| successors(state).map(|next| labels[next]).collect()).collect();
        let distinct: Vec<_> = rows.iter().collect::<BTreeSet<_>>().into_iter().collect();
        if distinct.len() == count {
            return count;
        }
        count = distinct.len();
        labels = rows.iter().map(|row| distinct.binary_search(&row).unwrap()).collect();
    }
}

#[test]
fn automata_agree_with_the_regex_crate_and_are_minimal() {
    let rng = &mut rng();
    let (count, mut too_large) = (cases(200), 0);
    for case in corpus::cases(rng.u64(..), count) {
        let source = case.source();
        let pattern = match Pattern::compile(&source) {
            Ok(pattern) => pattern,
            Err(error) => {
                assert!(error.to_string().contains("too large"), "{source}: {error}");
                too_large += 1;
                continue;
            }
        };
        let oracle = Oracle::new(&case);
        for _ in 0..25 {
            let text = texts::near(&pattern, rng);
            assert_eq!(pattern.is_match(&text), oracle.is_match(&text), "{source} on {text:?}");
        }
        for dfa in pattern.conjuncts().iter().map(Conjunct::dfa).filter(|dfa| dfa.state_count() < 50) {
            assert_eq!(distinct_states(dfa), dfa.state_count(), "{source}");
        }
    }
    assert!(too_large <= 1 + count / 20, "{too_large} of {count} patterns are too large");
}

#[test]
fn a_unicode_class_is_one_symbol() {
    let pattern = Pattern::compile(r"^\p{L}{1,50}$").unwrap();
    let [conjunct] = pattern.conjuncts() else { panic!("there is no look-ahead") };
    let dfa = conjunct.dfa();
    assert_eq!((dfa.state_count(), dfa.alphabet().class_count()), (52, 2));
}

#[test]
fn each_alternative_may_have_look_aheads_of_its_own() {
    for source in [r"^(?=.*\d)(?!.*x)\w+$|^$|^(?!a)-", r"(^(?=.*\d)(?!.*x)\w+$|(?:^$|^(?!a)-))"] {
        let verdicts = ["a1", "", "-x", "a", "x1", "a-"].map(|text| matches(source, text));
        assert_eq!(verdicts, [true, true, true, false, false, false]);
    }
}

#[test]
fn flags_reach_into_look_aheads_but_not_out_of_them() {
    assert!(matches("(?i)^(?=a)A", "A") && matches("^(?i)(?=a)", "A"));
    assert!(!matches("^(?=(?i)a)a", "A"));
    assert!(matches("(?x) ^ ( ?= .* 1 ) # a digit \n (?! b ) a", "a1"));
}

#[test]
fn what_looks_like_a_look_ahead_may_be_text() {
    assert!(matches(r"^\(?=a\)$", "=a)") && matches("^[(?=]+$", "(?=") && matches("(?x)a # (?<=b)", "a"));
}

#[test]
fn an_escaped_text_finds_only_itself() {
    let text: String = ('\0'..='\u{FF}').collect();
    let source = format!("^{}$", escape(&text));
    assert!(matches(&source, &text));
    assert!(!matches(&source, &text.replace('.', "x")));
}

/// Case folding leaves out the characters above a limit, to save time.
#[test]
fn no_character_above_the_second_plane_has_a_case() {
    let class = r"[\u{20000}-\u{10FFFF}]";
    assert_eq!(regex_syntax::parse(&format!("(?i){class}")), regex_syntax::parse(class));
    assert_eq!(regex_syntax::parse(&format!(r"[\p{{Cased}}&&{class}]")), regex_syntax::parse("[a&&b]"));
}
