//! Reads a path back from the text that it displays as.
//!
//! A name may hold any character, so every text is some path: brackets that a path would not have
//! written are part of a name.

use alloc::string::String;
use alloc::vec::Vec;

use super::Step;

/// The steps of the path, innermost first.
#[inline]
pub(super) fn parse(text: &str) -> Vec<Step> {
    let mut steps = Vec::new();
    let mut rest = text;
    loop {
        let (name, mut subscripts, tail) = name_and_subscripts(rest);
        // Only the first name has no dot before it, so it may be missing.
        let is_missing = name.is_empty() && steps.is_empty() && (tail.is_empty() || !subscripts.is_empty());
        if !is_missing {
            steps.push(Step::Name(name.into()));
        }
        steps.append(&mut subscripts);
        let Some(tail) = tail.strip_prefix('.') else { break };
        rest = tail;
    }
    steps.reverse();
    steps
}

/// Reads as far as the next dot between segments. The last item is the text from that dot on.
fn name_and_subscripts(text: &str) -> (&str, Vec<Step>, &str) {
    let mut searched = 0;
    while let Some(offset) = text[searched..].find(['.', '[']) {
        let (name, mut tail) = text.split_at(searched + offset);
        let mut subscripts = Vec::new();
        while let Some((step, after)) = key(tail).or_else(|| index(tail)) {
            subscripts.push(step);
            tail = after;
        }
        if tail.is_empty() || tail.starts_with('.') {
            return (name, subscripts, tail);
        }
        searched = text.len() - tail.len() + usize::from(subscripts.is_empty());
    }
    (text, Vec::new(), "")
}

fn index(text: &str) -> Option<(Step, &str)> {
    let text = text.strip_prefix('[')?;
    let (digits, tail) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    if digits.len() > 1 && digits.starts_with('0') {
        return None;
    }
    Some((Step::Index(digits.parse().ok()?), tail.strip_prefix(']')?))
}

fn key(text: &str) -> Option<(Step, &str)> {
    let mut chars = text.strip_prefix("[\"")?.chars();
    let mut key = String::new();
    loop {
        match chars.next()? {
            '"' => return Some((Step::Key(key.into()), chars.as_str().strip_prefix(']')?)),
            '\\' => key.push(escaped(&mut chars)?),
            c if c.is_control() => return None,
            c => key.push(c),
        }
    }
}

/// The character that follows a backslash, if a path would have written it that way.
fn escaped(chars: &mut core::str::Chars<'_>) -> Option<char> {
    match chars.next()? {
        c @ ('"' | '\\') => Some(c),
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        'u' => {
            let mut code = 0;
            for _ in 0..4 {
                code = code * 16 + chars.next().filter(|digit| !digit.is_ascii_uppercase())?.to_digit(16)?;
            }
            char::from_u32(code).filter(|c| c.is_control() && !matches!(c, '\n' | '\r' | '\t'))
        }
        _ => None,
    }
}
