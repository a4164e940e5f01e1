//! Cheap tests of a few bytes, which tell a search where no match starts.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::prefix::{self, Prefix};
use super::sequence::byte_ranges;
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
    ranges: Vec<[u8; 2]>,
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
        let mut width = 0;
        for list in &self.lists {
            width = list.iter().fold(width, |width, probe| width.max(probe.offset + 1));
        }
        width
    }
}

impl ToTokens for Probes {
    /// The sieve, and a closure with `|` and `&`, since a branch would keep the search from being vectorised.
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let mut lists = Vec::new();
        for list in &self.lists {
            lists.push(join(&list.iter().map(Probe::test).collect::<Vec<_>>(), &quote!(&)));
        }
        let (sieve, test) = (&self.sieve, join(&lists, &quote!(|)));
        tokens.extend(quote!(#sieve, |__bytes| #test));
    }
}

fn join(parts: &[TokenStream], operator: &TokenStream) -> TokenStream {
    match parts {
        [] => quote!(true),
        [only] => only.clone(),
        [first, others @ ..] => quote!((#first) #(#operator (#others))*),
    }
}

fn rarest(prefix: &Prefix) -> Vec<Probe> {
    let mut probes: Vec<Probe> = Vec::new();
    for (offset, set) in prefix.bytes.iter().enumerate() {
        let probe = Probe::new(offset, set);
        probes.insert(probes.partition_point(|other| other.share <= probe.share), probe);
    }
    let (mut share, mut needed) = (1.0, 0);
    while needed < probes.len().min(MAX_PROBES) && share > RARE && probes[needed].share < 1.0 {
        share *= probes[needed].share;
        needed += 1;
    }
    probes.truncate(needed);
    probes
}

impl Probe {
    fn new(offset: usize, set: &CharSet) -> Self {
        let mut ranges = byte_ranges(set);
        while ranges.len() > MAX_RANGES {
            let gap = |index: usize| ranges[index][0] - ranges[index - 1][1];
            let nearest =
                (1..ranges.len()).fold(1, |nearest, index| if gap(index) < gap(nearest) { index } else { nearest });
            ranges[nearest - 1][1] = ranges.remove(nearest)[1];
        }
        let mut share = 0.0;
        for &[first, last] in &ranges {
            for byte in first..=last {
                share += prefix::share(byte);
            }
        }
        Probe { offset, ranges, share }
    }

    fn test(&self) -> TokenStream {
        let (offset, mut tests) = (Literal::usize_unsuffixed(self.offset), Vec::new());
        for &[first, last] in &self.ranges {
            tests.push(match (Literal::byte_character(first), last - first) {
                (first, 0) => quote!(__bytes[#offset] == #first),
                (first, span) => quote!(__bytes[#offset].wrapping_sub(#first) <= #span),
            });
        }
        join(&tests, &quote!(|))
    }
}
