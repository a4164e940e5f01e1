//! Texts that match a pattern, or nearly do.

use std::sync::LazyLock;

use fastrand::Rng;
use fraise_engine::pattern::{CharSet, Expr, Pattern};

/// What the corpus names, and the characters on each side of every boundary that a matcher has.
const CHARACTERS: &str = "abckszAKZ019-@_ .,:/`{[\n\r\t\0\x7F\u{80}\u{85}\u{A0}éßſ\u{212A}яЯ\u{7FF}\u{800}٣λ\u{2027}\u{2028}\u{3000}語\u{D7FF}\u{E000}\u{FEFF}\u{FFFF}\u{10000}🍓\u{10FFFF}";

pub fn character(rng: &mut Rng) -> char {
    static ALL: LazyLock<Vec<char>> = LazyLock::new(|| CHARACTERS.chars().collect());
    ALL[rng.usize(..ALL.len())]
}

/// A text made from the pattern, perhaps changed a little, and perhaps put inside a long one.
pub fn near(pattern: &Pattern, rng: &mut Rng) -> String {
    let mut text = sample(pattern, rng);
    for _ in 0..rng.u8(..4).saturating_sub(1) {
        mutate(&mut text, rng);
    }
    let (before, after) =
        if rng.u8(..4) == 0 { (filler(pattern, rng), filler(pattern, rng)) } else { (vec![], vec![]) };
    [before, text, after].concat().into_iter().collect()
}

/// A text in which the pattern's body is found, if its look-arounds allow.
pub fn sample(pattern: &Pattern, rng: &mut Rng) -> Vec<char> {
    let mut text = Vec::new();
    if let Some(body) = pattern.conjuncts().last() {
        write(&body.search.expr, &mut text, rng);
    }
    text
}

/// Inserts, removes or replaces a character, or moves one to the next code.
pub fn mutate(text: &mut Vec<char>, rng: &mut Rng) {
    let at = rng.usize(..=text.len());
    match (rng.u8(..5), text.get(at).copied()) {
        (0, _) | (_, None) => text.insert(at, character(rng)),
        (1, _) => drop(text.remove(at)),
        (2, Some(c)) => text.insert(at, c),
        (3, Some(c)) => text[at] = char::from_u32(u32::from(c).wrapping_add_signed(rng.i32(-1..=1))).unwrap_or(c),
        _ => text[at] = character(rng),
    }
}

/// Up to a few blocks of a search: stretches of one character, and false starts.
fn filler(pattern: &Pattern, rng: &mut Rng) -> Vec<char> {
    let mut text = Vec::new();
    for _ in 0..rng.u8(..4) {
        text.extend(vec![character(rng); rng.usize(..200)]);
        let start = sample(pattern, rng);
        text.extend(&start[..rng.usize(..start.len().max(1))]);
    }
    text
}

fn write(expr: &Expr, text: &mut Vec<char>, rng: &mut Rng) {
    match expr {
        Expr::Set(set) => text.extend(member(set, rng)),
        Expr::Look(_) | Expr::Ahead(_) => {}
        Expr::Concat(parts) => parts.iter().for_each(|part| write(part, text, rng)),
        Expr::Either(parts) => write(&parts[rng.usize(..parts.len())], text, rng),
        Expr::Repeat { expr, min, max } => {
            let extra = if text.len() > 300 { 0 } else { [2, 2, 18, 18, 18, 150][rng.usize(..6)] };
            let count = match (rng.u8(..4), *max) {
                (0, _) => *min,
                (1, Some(max)) if extra > 0 => max,
                _ => rng.usize(*min..=max.unwrap_or(usize::MAX).min(min + extra)),
            };
            (0..count).for_each(|_| write(expr, text, rng));
        }
    }
}

/// Mostly an ASCII member, and mostly one at the end of a range.
fn member(set: &CharSet, rng: &mut Rng) -> Option<char> {
    let is_wanted = |&(first, _): &(char, char)| first.is_ascii();
    let ascii = if rng.u8(..12) == 0 { 0 } else { set.ranges().take_while(is_wanted).count() };
    let index = rng.usize(..if ascii == 0 { set.ranges().len().max(1) } else { ascii });
    let (first, last) = set.ranges().nth(index)?;
    let last = if ascii == 0 { last } else { last.min('\x7F') };
    Some([first, last, rng.char(first..=last)][rng.usize(..3)])
}
