//! Cheap tests of a few bytes, which tell a search where no match starts.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::prefix::{self, Prefix, share};
use super::sieve::Sieve;
use crate::pattern::CharSet;

/// The most ways to start that are tested one by one. Past that they are tested as one.
const MAX_PREFIXES: usize = 16;
const MAX_PROBES: usize = 3;
const MAX_RANGES: usize = 3;
/// A prefix gets no further probe once it passes less than this share of positions.
const RARE: f64 = 5e-5;
/// Probes that pass more than this share of positions save nothing.
const COMMON: f64 = 0.25;

/// Two ways to rule out a position. The sieve is the quicker, on the processors that can run it.
pub struct Probes {
    sieve: Sieve,
    /// Wherever a match starts, all probes of one of these lists hold.
    lists: Vec<Vec<Probe>>,
}

struct Probe {
    offset: usize,
    ranges: Vec<(u8, u8)>,
    /// The share of positions in a usual text that pass, by a guess.
    share: f64,
}

impl Probes {
    /// The probes for the matches that start with `prefixes`, if they would rule out most positions.
    pub fn new(prefixes: Vec<Prefix>) -> Option<Self> {
        let sieve = Sieve::new(&prefixes);
        let lists: Vec<_> = prefix::at_most(MAX_PREFIXES, prefixes).iter().map(rarest).collect();
        (!lists.is_empty() && sieve.share < COMMON).then_some(Probes { sieve, lists })
    }

    /// The number of bytes that the probes reach over.
    pub fn width(&self) -> usize {
        self.lists.iter().flatten().map(|probe| probe.offset + 1).max().unwrap_or(0)
    }
}

impl ToTokens for Probes {
    /// The sieve, and a closure with `|` and `&`, since a branch would keep the search from being vectorised.
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let join = |parts: Vec<TokenStream>, operator: TokenStream| match &*parts {
            [] => quote!(true),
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
        let sieve = &self.sieve;
        let test =
            join(self.lists.iter().map(|list| join(list.iter().map(probe).collect(), quote!(&))).collect(), quote!(|));
        tokens.extend(quote!(#sieve, |__bytes| #test));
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
