//! A pattern means to ECMAScript, once translated, what it means here.

use fraise_engine::pattern::Pattern;

use crate::hostile::mutated;
use crate::{cases, corpus, node, rng};

fn translated(source: &str) -> Option<String> {
    Pattern::compile(source).unwrap().ecmascript()
}

#[test]
fn a_portable_pattern_is_left_as_it_is() {
    let sources = [
        r"^(?=.*[A-Z])(?!.*\s).{8,}$",
        r"^[\w.+-]+@[^@\s]+?\.(?:com|org)\b",
        r"^(?<area>\d{3})[-\/ ]\p{Lu}\P{N}[\x00-\x1F\u00e9\u{1F353}\n\-\]^]é$",
    ];
    for source in sources {
        assert_eq!(translated(source).as_deref(), Some(source));
    }
}

#[test]
fn other_syntax_is_rewritten() {
    let pairs = [
        (r"\Aa\-\@[\p{L}\']\z", r"^a-@[\p{L}']$"),
        ("(?i)a1(?-i)b", "[Aa]1b"),
        ("(?x) a {2, 3} # why\n (?P<n> b )", "a{2,3}(b)"),
        ("[[:digit:]][a-e--c][]a]}", r"[0-9][a-bd-e][\]a]\}"),
        (r"^[\w-\.][^[]{a}(?=b)?", r"^[\w\-\.][^\[]\{a\}(?:(?=b))?"),
        (r"(?s).\x{41}\pN", r"[\s\S]A\p{N}"),
    ];
    for (source, expected) in pairs {
        assert_eq!(translated(source).as_deref(), Some(expected));
    }
    assert_eq!([r"(?u)\w", r"(?u)\b"].map(translated), [None, None]);
}

#[test]
fn node_agrees_where_it_is_installed() {
    let rng = &mut rng();
    let sources: Vec<_> =
        corpus::cases(rng.u64(..), cases(200)).flat_map(|case| [case.source(), mutated(&case.source(), rng)]).collect();
    let judged = sources.iter().filter_map(|source| {
        let pattern = Pattern::compile(source).ok()?;
        Some(node::case(&pattern, &pattern.ecmascript()?, "u", rng))
    });
    let judged: Vec<_> = judged.collect();
    assert!(judged.len() > sources.len() / 2);
    node::assert_agrees(&judged);
}
