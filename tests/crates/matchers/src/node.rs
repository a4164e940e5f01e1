//! Node as a judge of what the `regex` crate cannot read.

use std::io::{ErrorKind, Write};
use std::process::{Command, Stdio};

use fastrand::Rng;
use fraise_engine::pattern::Pattern;
use serde_json::{Value, json};

use crate::texts;

/// Prints each case that ECMAScript judges otherwise, or refuses under `u`. A sticky match is tried at each
/// character, since V8's own search also tries between the halves of a surrogate pair.
const JUDGE: &str = r"
    for (const [source, pattern, flags, texts] of JSON.parse(require('fs').readFileSync(0))) {
        let regex;
        try {
            regex = new RegExp(pattern, flags + 'y');
        } catch (error) {
            if (flags) throw error;
            continue;
        }
        for (const [text, verdict] of texts) {
            let at = 0;
            const found = [...text, ''].some(c => ((regex.lastIndex = at), (at += c.length), regex.test(text)));
            if (found !== verdict) console.log(JSON.stringify({ source, pattern, text, verdict }));
        }
    }";

/// The verdicts of `pattern` on some texts, which Node must reach from `javascript` and `flags`.
pub fn case(pattern: &Pattern, javascript: &str, flags: &str, rng: &mut Rng) -> Value {
    // A backtracking engine could take for ever on longer texts, and without `u` it sees UTF-16 units.
    let suits = |text: &String| text.len() < 24 && (flags == "u" || text.chars().all(|c| c.len_utf16() == 1));
    let texts = (0..30).map(|_| texts::near(pattern, rng)).filter(suits);
    let verdicts: Vec<_> = texts.map(|text| json!([text, pattern.is_match(&text)])).collect();
    json!([pattern.source(), javascript, flags, verdicts])
}

/// Does nothing where Node is not installed.
pub fn assert_agrees(cases: &[Value]) {
    let mut node = match Command::new("node").args(["-e", JUDGE]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn() {
        Err(error) if error.kind() == ErrorKind::NotFound => return eprintln!("node is not installed"),
        node => node.unwrap(),
    };
    node.stdin.take().unwrap().write_all(json!(cases).to_string().as_bytes()).unwrap();
    let output = node.wait_with_output().unwrap();
    assert!(output.status.success());
    assert_eq!(String::from_utf8_lossy(&output.stdout), "");
}
