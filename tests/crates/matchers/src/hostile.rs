//! Any text gives a pattern or an error, and each limit holds from both sides.

use fastrand::Rng;
use fraise_engine::pattern::Pattern;
use regex::Regex;

use crate::{cases, corpus, generated_code, rng, texts};

const FRAGMENTS: &[&str] = &[
    "(",
    ")",
    "(?",
    "(?=",
    "(?!",
    "(?<=",
    "(?<!",
    "(?<n>",
    "(?P=n)",
    "(?x)",
    "(?i)",
    "(?m)",
    "(?R)",
    "(?s:",
    "[",
    "]",
    "[^",
    "&&",
    "--",
    "~~",
    "[:alpha:]",
    "[:^lower:]",
    "{",
    "}",
    "{0}",
    "{2,}",
    "{,3}",
    "{4294967295}",
    "|",
    "*",
    "+",
    "?",
    "^",
    "$",
    "\\",
    r"\1",
    r"\0",
    r"\k",
    r"\b",
    r"\B",
    r"\p{",
    r"\pN",
    r"\P{Lt}",
    r"\p{Zl}",
    r"\p{sc!=Greek}",
    r"\x{",
    r"\u{D800}",
    "#",
    "-",
    r"\-",
    r"\@",
    r"\x41",
    r"\a",
    "{ 2 }",
    " ",
    "\n",
];

fn error(source: &str) -> String {
    Pattern::compile(source).map(drop).expect_err(source).to_string()
}

fn compiles(source: &str) -> bool {
    Pattern::compile(source).is_ok()
}

pub fn mutated(source: &str, rng: &mut Rng) -> String {
    let mut chars: Vec<_> = source.chars().collect();
    for _ in 0..rng.u8(1..4) {
        let at = rng.usize(..=chars.len());
        match rng.u8(..6) {
            0 => texts::mutate(&mut chars, rng),
            1 => drop(chars.drain(at..rng.usize(at..=chars.len()))),
            2 => chars.extend_from_within(at..),
            _ => drop(chars.splice(at..at, FRAGMENTS[rng.usize(..FRAGMENTS.len())].chars())),
        }
    }
    chars.into_iter().collect()
}

/// Under `(?u)` a pattern means just what it does to the `regex` crate, so that judges the mutants.
#[test]
fn a_mutated_pattern_gives_an_error_or_the_right_verdicts() {
    let rng = &mut rng();
    let (mut outcomes, leaves_unicode) = ([0; 2], Regex::new("-[imsxRU]*u").unwrap());
    for case in corpus::cases(rng.u64(..), cases(500)) {
        let source = [if rng.u8(..4) == 0 { "(?u)" } else { "" }, &mutated(&case.source(), rng)].concat();
        let compiled = Pattern::compile(&source);
        outcomes[usize::from(compiled.is_ok())] += 1;
        let code = compiled.as_ref().map(|pattern| generated_code(pattern));
        assert!(code.iter().all(|code| syn::parse_str::<syn::Expr>(code).is_ok()), "{source}");
        if !source.starts_with("(?u)") || leaves_unicode.is_match(&source) {
            continue;
        }
        match (compiled, Regex::new(&source)) {
            (Ok(pattern), Ok(regex)) => {
                for text in (0..20).map(|_| texts::near(&pattern, rng)) {
                    assert_eq!(pattern.is_match(&text), regex.is_match(&text), "{source} on {text:?}");
                }
            }
            (Err(error), Ok(_)) => assert!(error.to_string().contains("too large"), "{source}: {error}"),
            _ => {}
        }
    }
    assert!(outcomes.iter().all(|&count| count > 0), "{outcomes:?}");
}

#[test]
fn what_is_not_supported_is_named() {
    let named = [
        ("a look-behind", &["(?<=a)b", "^(?<!a)b", "^(?=(?<=a))"][..]),
        ("a back-reference", &[r"(a)\1", r"(?<n>a)\k<n>", "(?P<n>a)(?P=n)", r"(a)\g1"]),
    ];
    for (name, sources) in named {
        for message in sources.iter().map(|source| error(source)) {
            assert!(message.contains(name) && message.contains("`regex(path = …)`"), "{message}");
        }
    }
}

#[test]
fn a_position_counts_characters_and_a_long_pattern_is_cut() {
    assert_eq!(error("é語)"), "invalid pattern at character 3: unopened group\n  | é語)\n  |   ^");
    let message = error(&format!(r"{0}\p{{Nope}}{0}", "a".repeat(5000)));
    assert!(message.contains("character 5001") && message.len() < 300, "{message}");
}

#[test]
fn the_limit_on_states_holds_from_both_sides() {
    // Beside one state for each character, there is one for each anchor and one for a match.
    assert!(compiles("^(ab){9998}c$"));
    assert!(error("^(ab){9999}$").contains("more than 20000 states"));
    // A counter takes a bit of the stack for each character that it must have.
    assert!(compiles("^a{131072,4294967295}$") && error("^a{131073}$").contains("`regex(path = …)`"));
}

#[test]
fn the_limits_on_the_text_hold_from_both_sides() {
    let nested = |depth| "(".repeat(depth) + "a" + &")".repeat(depth);
    assert!(compiles(&nested(100)) && error(&nested(101)).contains("deeper than 100"));
    assert!(error(&nested(30_000)).contains("deeper than 100"));

    let look_aheads = |count| format!("^{}", "(?=.*a)".repeat(count));
    assert!(compiles(&look_aheads(32)) && error(&look_aheads(33)).contains("more than 32 look-aheads"));

    let long = |len: usize| format!("(?x){}", " ".repeat(len - 4));
    assert!(compiles(&long(65_536)) && error(&long(65_537)).contains("longer than 65536 bytes"));
}

#[test]
fn work_is_bounded_where_states_are_few() {
    let sources = ["(((){9999}){9999}){9999}", "a{4294967295}", "^(a?){90000}$", &r"(?i)\p{Any}".repeat(3000)];
    for source in sources {
        assert!(error(source).contains("too large"), "{source}");
    }
}

#[test]
fn large_patterns_that_people_write_compile() {
    let words: Vec<String> = ('\u{4E00}'..).take(300).map(|c| [c, c].iter().collect()).collect();
    let sources = [
        r"^https?://(www\.)?[-\w@:%.+~#=]{1,256}\.[a-zA-Z0-9()]{1,6}\b([-\w()@:%+.~#?&/=]*)$",
        r"^(?=.{1,253}$)([a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?\.)+[a-z]{2,63}$",
        r"^[\w.+-]{1,64}@[a-z0-9.-]{1,255}\.[a-z]{2,63}$",
        r"^(\w{1,20}\s?){1,5}$",
        r"^[\s\S]{1,10000}$",
        r"<script.{0,500}>",
        &format!("^({})$", words.join("|")),
    ];
    for source in sources {
        assert_eq!(Pattern::compile(source).err().map(|error| error.to_string()), None, "{source}");
    }
}
