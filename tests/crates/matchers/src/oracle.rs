//! What the `regex` crate makes of a case.

use regex::{Regex, RegexBuilder};

use crate::corpus::Case;

const SPACE: &str = r"\t\n\x0B\f\r\p{Zs}\u{2028}\u{2029}\u{FEFF}";

/// Regexes, each with whether it must match.
pub struct Oracle(Vec<(Regex, bool)>);

impl Oracle {
    pub fn new(case: &Case) -> Self {
        let anchor = if case.look_aheads.is_empty() { "" } else { r"\A" };
        let regex = |part: &str| {
            let part = if case.flags.contains('u') { part.into() } else { spelled_out(part, case.flags.contains('s')) };
            RegexBuilder::new(&format!("{}{anchor}(?:{part})", case.flags)).size_limit(1 << 30).build().unwrap()
        };
        let look_aheads = case.look_aheads.iter().map(|(negative, inner)| (regex(inner), !negative));
        Oracle(look_aheads.chain([(regex(&case.body), true)]).collect())
    }

    pub fn is_match(&self, text: &str) -> bool {
        self.0.iter().all(|(regex, wanted)| regex.is_match(text) == *wanted)
    }
}

/// Writes out ECMAScript's meanings of `\d \w \s \b .`.
fn spelled_out(pattern: &str, dot_all: bool) -> String {
    let (mut out, mut depth, mut chars) = (String::new(), 0, pattern.chars());
    while let Some(c) = chars.next() {
        let class = |members: &str, negated: bool| {
            let class = format!("[{}{members}]", if negated { "^" } else { "" });
            if depth == 0 { format!("(?-i:{class})") } else { class }
        };
        let piece = match (c, if c == '\\' { chars.next() } else { None }) {
            (_, Some(name @ ('d' | 'D'))) => class("0-9", name == 'D'),
            (_, Some(name @ ('w' | 'W'))) => class("0-9A-Za-z_", name == 'W'),
            (_, Some(name @ ('s' | 'S'))) => class(SPACE, name == 'S'),
            (_, Some('b')) if chars.as_str().starts_with('{') => {
                format!(r"(?-u:\b{}}})", chars.by_ref().take_while(|&c| c != '}').collect::<String>())
            }
            (_, Some(name @ ('b' | 'B' | '<' | '>'))) => format!(r"(?-u:\{name})"),
            (_, Some(other)) => format!(r"\{other}"),
            ('.', None) if depth == 0 && !dot_all => class(r"\n\r\u{2028}\u{2029}", true),
            _ => {
                depth += i32::from(c == '[') - i32::from(c == ']');
                c.into()
            }
        };
        out += &piece;
    }
    out
}
