//! Cheap tests of a few bytes, which tell a search where no match starts.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use crate::pattern::{CharSet, Expr};

/// The most ways to start that are tested one by one. Past that they are tested as one.
const MAX_PREFIXES: usize = 16;
/// The most bytes of a match that are considered.
const MAX_WIDTH: usize = 12;
const MAX_PROBES: usize = 3;
const MAX_RANGES: usize = 3;
/// A prefix gets no further probe once it passes less than this share of positions.
const RARE: f64 = 5e-5;
/// Probes that pass more than this share of positions save nothing.
const COMMON: f64 = 0.25;

/// Wherever a match starts, all probes of one of these lists hold.
pub struct Probes(Vec<Vec<Probe>>);

struct Probe {
    offset: usize,
    ranges: Vec<(u8, u8)>,
    /// The share of positions in a usual text that pass, by a guess.
    share: f64,
}

impl Probes {
    /// The probes for `expr`, if they would rule out most positions.
    pub fn new(expr: &Expr) -> Option<Self> {
        let prefixes = Prefixes { steps: 2048 }.extend(vec![Prefix { bytes: Vec::new(), is_open: true }], expr);
        let lists: Vec<_> = prefixes.iter().map(rarest).collect();
        let share: f64 = lists.iter().map(|probes| probes.iter().map(|probe| probe.share).product::<f64>()).sum();
        (!lists.is_empty() && share < COMMON).then_some(Probes(lists))
    }

    /// The number of bytes that the probes reach over.
    pub fn width(&self) -> usize {
        self.0.iter().flatten().map(|probe| probe.offset + 1).max().unwrap_or(0)
    }
}

impl ToTokens for Probes {
    /// A closure with `|` and `&`, since a branch would keep the search from being vectorised.
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let join = |parts: Vec<TokenStream>, operator: TokenStream| match &*parts {
            [first, others @ ..] if !others.is_empty() => quote!((#first) #(#operator (#others))*),
            _ => parts.into_iter().collect(),
        };
        let probe = |probe: &Probe| {
            let offset = Literal::usize_unsuffixed(probe.offset);
            let range = |&(first, last): &(u8, u8)| match (Literal::byte_character(first), last - first) {
                (first, 0) => quote!(__bytes[#offset] == #first),
                (first, span) => quote!(__bytes[#offset].wrapping_sub(#first) <= #span),
            };
            join(probe.ranges.iter().map(range).collect(), quote!(|))
        };
        let test =
            join(self.0.iter().map(|list| join(list.iter().map(probe).collect(), quote!(&))).collect(), quote!(|));
        tokens.extend(quote!(|__bytes| #test));
    }
}

fn rarest(prefix: &Prefix) -> Vec<Probe> {
    let mut probes: Vec<_> = prefix.bytes.iter().enumerate().map(|(offset, set)| Probe::new(offset, set)).collect();
    probes.retain(|probe| probe.share < 1.0);
    probes.sort_by(|left, right| left.share.total_cmp(&right.share));
    let mut share = 1.0;
    let is_needed = |probe: &Probe| {
        let before = share;
        share *= probe.share;
        before > RARE
    };
    probes.into_iter().take(MAX_PROBES).take_while(is_needed).collect()
}

impl Probe {
    fn new(offset: usize, set: &CharSet) -> Self {
        let mut ranges: Vec<_> = set.ranges().map(|(first, last)| (first as u8, last as u8)).collect();
        while ranges.len() > MAX_RANGES {
            let nearest = (1..ranges.len()).min_by_key(|&index| ranges[index].0 - ranges[index - 1].1).unwrap_or(1);
            ranges[nearest - 1].1 = ranges.remove(nearest).1;
        }
        let share = ranges.iter().flat_map(|&(first, last)| first..=last).map(share).sum();
        Probe { offset, ranges, share }
    }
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
struct Prefix {
    bytes: Vec<CharSet>,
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
            Expr::Look(_) => prefixes,
            Expr::Set(set) => prefixes.into_iter().flat_map(|prefix| followed_by(prefix, set)).collect(),
            Expr::Concat(parts) => parts.iter().fold(prefixes, |prefixes, part| self.extend(prefixes, part)),
            Expr::Either(parts) => {
                parts.iter().fold(Vec::new(), |all, part| few([all, self.extend(prefixes.clone(), part)].concat()))
            }
            &Expr::Repeat { ref expr, min, max } => {
                let copies = min.min(MAX_WIDTH);
                let least = (0..copies).fold(prefixes, |prefixes, _| self.extend(prefixes, expr));
                match max.map(|max| max - copies) {
                    _ if copies < min => closed(least),
                    Some(0) => least,
                    Some(1) => [self.extend(least.clone(), expr), least].concat(),
                    _ => [closed(self.extend(least.clone(), expr)), least].concat(),
                }
            }
        };
        few(extended)
    }
}

fn closed(prefixes: Vec<Prefix>) -> Vec<Prefix> {
    prefixes.into_iter().map(|prefix| Prefix { is_open: false, ..prefix }).collect()
}

/// Drops repeats, and if too many are left, gives one prefix that covers them all.
fn few(prefixes: Vec<Prefix>) -> Vec<Prefix> {
    let mut distinct = Vec::new();
    for prefix in prefixes {
        if !distinct.contains(&prefix) {
            distinct.push(prefix);
        }
    }
    if distinct.len() <= MAX_PREFIXES {
        return distinct;
    }
    let cover = |left: Prefix, right: Prefix| Prefix {
        is_open: left.is_open && right.is_open && left.bytes.len() == right.bytes.len(),
        bytes: left.bytes.iter().zip(&right.bytes).map(|(left, right)| left.union(right)).collect(),
    };
    distinct.into_iter().reduce(cover).into_iter().collect()
}

/// `prefix` and then a member of `set`: one way for its ASCII members, and one for the others.
fn followed_by(prefix: Prefix, set: &CharSet) -> Vec<Prefix> {
    if !prefix.is_open {
        return vec![prefix];
    }
    let ascii = Some(set.intersection(&CharSet::ascii())).filter(|ascii| !ascii.is_empty());
    let ways = ascii.map(|ascii| (vec![ascii], true)).into_iter().chain(encodings(&set.difference(&CharSet::ascii())));
    let extended = |(bytes, is_whole): (Vec<CharSet>, bool)| {
        let bytes = [&*prefix.bytes, &bytes].concat();
        Prefix { is_open: is_whole && bytes.len() < MAX_WIDTH, bytes }
    };
    ways.map(extended).collect()
}

/// Bytes that cover the UTF-8 of all members, and whether that is the whole of each.
fn encodings(set: &CharSet) -> Option<(Vec<CharSet>, bool)> {
    let (lowest, highest) = (set.ranges().next()?.0.to_string(), set.ranges().next_back()?.1.to_string());
    let mut differed = false;
    let position = |(low, high): (u8, u8)| {
        let (first, last) = if differed { (0x80, 0xBF) } else { (low, high) };
        differed |= low != high;
        CharSet::range(first.into(), last.into())
    };
    Some((lowest.bytes().zip(highest.bytes()).map(position).collect(), lowest.len() == highest.len()))
}
