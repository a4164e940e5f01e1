//! A pattern means to ECMAScript, once translated, what it means here.

use std::io::{ErrorKind, Write};
use std::process::{Command, Stdio};

use fraise_engine::pattern::Pattern;
use serde_json::json;

use crate::hostile::mutated;
use crate::{cases, corpus, rng, texts};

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
        (r"(?s).\x{41}\pN", r"[\s\S]A\p{N}"),
    ];
    for (source, expected) in pairs {
        assert_eq!(translated(source).as_deref(), Some(expected));
    }
    assert_eq!([r"(?u)\w", r"(?u)\b"].map(translated), [None, None]);
}

/// Prints each case that ECMAScript refuses or judges otherwise. A sticky match is tried at each
/// character, since V8's own search also tries between the halves of a surrogate pair.
const JUDGE: &str = r"
    for (const [source, pattern, texts] of JSON.parse(require('fs').readFileSync(0))) {
        const regex = new RegExp(pattern, 'uy');
        for (const [text, verdict] of texts) {
            let at = 0;
            const found = [...text, ''].some(c => ((regex.lastIndex = at), (at += c.length), regex.test(text)));
            if (found !== verdict) console.log(JSON.stringify({ source, pattern, text, verdict }));
        }
    }";

#[test]
fn node_agrees_where_it_is_installed() {
    let mut node = match Command::new("node").args(["-e", JUDGE]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn() {
        Err(error) if error.kind() == ErrorKind::NotFound => return eprintln!("node is not installed"),
        node => node.unwrap(),
    };
    let rng = &mut rng();
    let sources: Vec<_> =
        corpus::cases(rng.u64(..), cases(200)).flat_map(|case| [case.source(), mutated(&case.source(), rng)]).collect();
    let judged = sources.iter().filter_map(|source| {
        let pattern = Pattern::compile(source).ok()?;
        // A backtracking engine could take for ever on longer texts.
        let texts = (0..30).map(|_| texts::near(&pattern, rng)).filter(|text| text.len() < 24);
        let texts: Vec<_> = texts.map(|text| json!([text, pattern.is_match(&text)])).collect();
        Some(json!([source, pattern.ecmascript()?, texts]))
    });
    let judged: Vec<_> = judged.collect();
    assert!(judged.len() > sources.len() / 2);

    node.stdin.take().unwrap().write_all(json!(judged).to_string().as_bytes()).unwrap();
    let output = node.wait_with_output().unwrap();
    assert!(output.status.success());
    assert_eq!(String::from_utf8_lossy(&output.stdout), "");
}
