//! The simulated automaton is right for every pattern, also for those that do not need it.

use fastrand::Rng;
use fraise_engine::pattern::{Conjunct, CountingNfa, Pattern};

use crate::oracle::Oracle;
use crate::{cases, corpus, generated_code, node, rng, texts};

#[test]
fn the_simulation_agrees_with_the_regex_crate() {
    let rng = &mut rng();
    for case in corpus::cases(rng.u64(..), cases(200)) {
        let source = case.source();
        let (pattern, oracle) = (Pattern::compile(&source).unwrap(), Oracle::new(&case));
        let searches = pattern.conjuncts().iter().map(|conjunct| &conjunct.search);
        let nfas: Vec<_> = searches.map(|search| (CountingNfa::new(&search.expr).unwrap(), search.negated)).collect();
        for text in (0..25).map(|_| texts::near(&pattern, rng)) {
            let passes = nfas.iter().all(|(nfa, negated)| nfa.finds(&text) != *negated);
            assert_eq!(passes, oracle.is_match(&text), "{source} on {text:?}");
            let is_outlined = |conjunct: &Conjunct| conjunct.dfa().accepts(&text);
            assert!(!passes || pattern.conjuncts().iter().all(is_outlined), "the prover misses {text:?} in {source}");
        }
    }
}

/// The ring of a counter wraps around at each multiple of 64.
#[test]
fn a_counter_holds_from_both_sides() {
    for (min, max) in [(3, 3), (63, 64), (64, 64), (65, 70), (128, 200), (129, 129), (1000, 70_000)] {
        let pattern = Pattern::compile(&format!("^.*(?=a)[ab]{{{min},{max}}}c")).unwrap();
        for (length, lead) in [min - 1, min, max, max + 1].into_iter().flat_map(|length| [(length, 0), (length, 77)]) {
            let text = format!("{0}-{1}a{2}c", "a".repeat(lead), "b".repeat(lead), "b".repeat(length - 1));
            assert_eq!(pattern.is_match(&text), (min..=max).contains(&length), "{length} in {min}..={max}");
        }
    }
}

fn with_look_aheads(depth: u8, rng: &mut Rng) -> String {
    const ATOMS: &[&str] = &["a", "b", "[ab]", "[ab]{1,3}", "a{3}", ".", ".*", "-", "^", "$", r"\b", "|"];

    let mut source = String::new();
    for _ in 0..rng.u8(1..4) {
        if depth == 0 || rng.bool() {
            source += ATOMS[rng.usize(..ATOMS.len())];
        } else {
            let (opening, repeat) =
                (["(?=", "(?!", "("][rng.usize(..3)], ["", "", "", "?", "+", "{2}"][rng.usize(..6)]);
            source.extend([opening, &with_look_aheads(depth - 1, rng), ")", repeat]);
        }
    }
    source
}

#[test]
fn look_aheads_anywhere_agree_with_node() {
    let rng = &mut rng();
    let judged = (0..cases(1000)).map(|_| {
        let source = [if rng.bool() { "^" } else { "" }, &with_look_aheads(2, rng)].concat();
        node::case(&Pattern::compile(&source).unwrap(), &source, "", rng)
    });
    node::assert_agrees(&judged.collect::<Vec<_>>());
}

#[test]
fn look_aheads_in_a_leading_group_need_no_simulation() {
    for source in [r"^((?=.*\d)(?!.*x).{6,})$", r"(^(?:(?=.*\d))).+", r"(?=^.{8,}$)(?=.*\d)", r"(?i)(^(?=a).|^(?!b)c)x"]
    {
        let is_exact = Pattern::compile(source).unwrap().conjuncts().iter().all(|conjunct| conjunct.is_exact);
        assert_eq!(is_exact, !source.contains('|'), "{source}");
    }
}

#[test]
fn large_counts_add_few_bytes() {
    let sources = [
        r"https?://(www\.)?[-a-zA-Z0-9@:%._+~#=]{1,256}\.[a-zA-Z0-9()]{1,6}\b[-a-zA-Z0-9()@:%_+.~#?&/=]*",
        r"^[^\s@]{1,64}@[^\s@]{1,255}\.[^\s@]{2,24}$",
        "^.{0,65535}$",
    ];
    for source in sources {
        // No table has more bytes than its source.
        let code = generated_code(&Pattern::compile(source).unwrap());
        assert!(code.len() < 20_000, "{source} has {} bytes of source", code.len());
    }
}
