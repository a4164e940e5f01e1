//! Prefix extraction: the bytes with which a match can start, from which the prefilters are made.
//!
//! A prefix grows through the expression until a repeat or a character of unknown width leaves the next offset open to
//! doubt. Too many prefixes are merged into one that covers them, so the result may be loose but misses no match.

use crate::pattern::{CharSet, Expr};

/// The most ways to start that are told apart. Past that they count as one.
const MAX_PREFIXES: usize = 64;
/// The most bytes of a match that are considered.
pub const MAX_WIDTH: usize = 12;

/// Every match of `expr` starts with one of these.
pub fn all(expr: &Expr) -> Vec<Prefix> {
    Prefixes { steps: 2048 }.extend(vec![Prefix { bytes: Vec::new(), is_open: true }], expr)
}

/// The bytes with which all of `prefixes` start, if they are two or three, and rare.
pub fn rare_firsts(prefixes: &[Prefix]) -> Option<Vec<u8>> {
    const RARE: f64 = 0.015;

    let mut firsts = CharSet::default();
    for prefix in prefixes {
        firsts = firsts.union(prefix.bytes.first()?);
    }
    let (mut bytes, mut total) = (Vec::new(), 0.0);
    for byte in 0..=u8::MAX {
        if firsts.contains(byte.into()) {
            bytes.push(byte);
            total += share(byte);
        }
    }
    (matches!(bytes.len(), 2 | 3) && total < RARE).then_some(bytes)
}

/// A guess at how much of a text is `byte`. All guesses add up to more than 1, as texts differ.
pub fn share(byte: u8) -> f64 {
    match byte {
        b' ' | 0xC2.. => 0.12,
        b'a' | b'e' | b'i' | b'n' | b'o' | b'r' | b's' | b't' => 0.06,
        b'j' | b'k' | b'q' | b'v' | b'x' | b'z' => 0.008,
        b'a'..=b'z' => 0.025,
        b'0'..=b'9' | b',' | b'.' | b'\n' | 0x80.. => 0.012,
        _ => 0.004,
    }
}

/// The first bytes of some matches. A set of bytes is held as the characters with those codes.
#[derive(Clone, PartialEq, Eq)]
pub struct Prefix {
    pub bytes: Vec<CharSet>,
    /// Whether the next byte of the match is the next byte of the prefix.
    is_open: bool,
}

struct Prefixes {
    steps: usize,
}

impl Prefixes {
    /// Each of `prefixes`, followed by each way in which `expr` can start.
    fn extend(&mut self, prefixes: Vec<Prefix>, expr: &Expr) -> Vec<Prefix> {
        if self.steps == 0 || prefixes.iter().all(|prefix| !prefix.is_open) {
            return closed(prefixes);
        }
        self.steps -= 1;
        let extended = match expr {
            Expr::Look(_) | Expr::Ahead(_) => prefixes,
            Expr::Set(set) => followed_by(prefixes, set),
            Expr::Concat(parts) => parts.iter().fold(prefixes, |prefixes, part| self.extend(prefixes, part)),
            Expr::Either(parts) => {
                let mut all = Vec::new();
                for part in parts {
                    all = few(both(all, self.extend(prefixes.clone(), part)));
                }
                all
            }
            &Expr::Repeat { ref expr, min, max } => {
                let copies = min.min(MAX_WIDTH);
                let least = (0..copies).fold(prefixes, |prefixes, _| self.extend(prefixes, expr));
                match max.map(|max| max - copies) {
                    _ if copies < min => closed(least),
                    Some(0) => least,
                    Some(1) => both(self.extend(least.clone(), expr), least),
                    _ => both(closed(self.extend(least.clone(), expr)), least),
                }
            }
        };
        few(extended)
    }
}

fn both(mut left: Vec<Prefix>, mut right: Vec<Prefix>) -> Vec<Prefix> {
    left.append(&mut right);
    left
}

fn closed(mut prefixes: Vec<Prefix>) -> Vec<Prefix> {
    for prefix in &mut prefixes {
        prefix.is_open = false;
    }
    prefixes
}

fn few(prefixes: Vec<Prefix>) -> Vec<Prefix> {
    let mut distinct = Vec::new();
    for prefix in prefixes {
        if !distinct.contains(&prefix) {
            distinct.push(prefix);
        }
    }
    at_most(MAX_PREFIXES, distinct)
}

/// `prefixes`, or if there are more than `limit`, one that covers them all.
pub fn at_most(limit: usize, mut prefixes: Vec<Prefix>) -> Vec<Prefix> {
    let Some(mut cover) = (prefixes.len() > limit).then(|| prefixes.swap_remove(0)) else { return prefixes };
    for other in &prefixes {
        cover.is_open &= other.is_open && cover.bytes.len() == other.bytes.len();
        cover.bytes.truncate(other.bytes.len());
        for (offset, set) in cover.bytes.iter_mut().enumerate() {
            *set = set.union(&other.bytes[offset]);
        }
    }
    vec![cover]
}

/// Each of `prefixes` and then a member of `set`: one way for its ASCII members, and one for the others.
fn followed_by(prefixes: Vec<Prefix>, set: &CharSet) -> Vec<Prefix> {
    let ascii = set.intersection(&CharSet::ascii());
    let ways = [(!ascii.is_empty()).then(|| (vec![ascii], true)), encodings(&set.difference(&CharSet::ascii()))];
    let mut extended = Vec::new();
    for prefix in prefixes {
        if !prefix.is_open {
            extended.push(prefix);
            continue;
        }
        for way in &ways {
            let Some((bytes, is_whole)) = way else { continue };
            let bytes = [&*prefix.bytes, bytes].concat();
            extended.push(Prefix { is_open: *is_whole && bytes.len() < MAX_WIDTH, bytes });
        }
    }
    extended
}

/// Bytes that cover the UTF-8 of all members, and whether that is the whole of each.
fn encodings(set: &CharSet) -> Option<(Vec<CharSet>, bool)> {
    let (lowest, highest) = (set.ranges().next()?.0, set.ranges().next_back()?.1);
    let mut positions = vec![CharSet::default(); lowest.len_utf8()];
    // The cases of a letter are worth telling apart, and the ranges of a whole category are not.
    let covering = if set.ranges().len() <= 4 { set.clone() } else { CharSet::range(lowest, highest) };
    for (first, last) in covering.ranges() {
        let (lows, highs, mut differed) = (first.to_string(), last.to_string(), false);
        for (offset, position) in positions.iter_mut().enumerate() {
            let (low, high) = (lows.as_bytes()[offset], highs.as_bytes()[offset]);
            let (first, last) = if differed { (0x80, 0xBF) } else { (low, high) };
            differed |= low != high;
            *position = position.union(&CharSet::range(first.into(), last.into()));
        }
    }
    Some((positions, lowest.len_utf8() == highest.len_utf8()))
}
