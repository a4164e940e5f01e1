//! The tables of a `fraise_runtime::pattern::Sieve`.

use fraise_runtime::pattern::SIEVE_BUCKETS;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::prefix::{self, MAX_WIDTH, Prefix};

/// The most bytes that are tested at each position.
const MAX_TESTS: usize = 4;
/// No further byte is tested once less than this share of positions passes.
const RARE: f64 = 2e-4;

pub struct Sieve {
    /// Offsets, each with its table.
    tests: Vec<(usize, [u8; 32])>,
    /// The share of positions in a usual text that pass, by a guess.
    pub share: f64,
}

/// Some bytes, as a bit for each of their low halves and one for each of their high halves.
#[derive(Clone, Copy)]
struct Halves(u32);

/// For each test, the bytes that one or more prefixes allow.
type Bucket = [Halves; MAX_TESTS];

impl Sieve {
    pub fn new(prefixes: &[Prefix]) -> Self {
        let offsets = telling_offsets(prefixes);
        let mut buckets = [([Halves(0); MAX_TESTS], 0.0); SIEVE_BUCKETS];
        for prefix in prefixes {
            let mut best = (f64::INFINITY, 0, buckets[0]);
            for (index, &(mut bucket, before)) in buckets.iter().enumerate() {
                let share = admit(&mut bucket, prefix, &offsets);
                if share - before < best.0 {
                    best = (share - before, index, (bucket, share));
                }
            }
            buckets[best.1] = best.2;
        }

        let mut sieve = Sieve { tests: Vec::new(), share: buckets.iter().map(|(_, share)| share).sum() };
        for (test, &offset) in offsets.iter().enumerate() {
            let mut table = [0; 32];
            for (bit, (bucket, _)) in buckets.iter().enumerate() {
                for (half, entry) in table.iter_mut().enumerate() {
                    *entry |= u8::from(bucket[test].0 >> half & 1 == 1) << bit;
                }
            }
            sieve.tests.push((offset, table));
        }
        sieve
    }
}

/// Takes one offset after another, each time the one that lets the fewest positions pass.
fn telling_offsets(prefixes: &[Prefix]) -> Vec<usize> {
    let mut shares = Vec::new();
    for prefix in prefixes {
        shares.push((1.0, std::array::from_fn::<_, MAX_WIDTH, _>(|offset| Halves::at(prefix, offset).share())));
    }
    let (mut offsets, mut passing) = (Vec::new(), f64::INFINITY);
    while offsets.len() < MAX_TESTS && passing > RARE {
        let mut best = None;
        for offset in 0..MAX_WIDTH {
            let share = shares.iter().map(|(so_far, each)| so_far * each[offset]).sum();
            if share < passing && !offsets.contains(&offset) {
                (best, passing) = (Some(offset), share);
            }
        }
        let Some(offset) = best else { break };
        offsets.push(offset);
        for (so_far, each) in &mut shares {
            *so_far *= each[offset];
        }
    }
    offsets
}

/// Makes `bucket` allow `prefix` too, and gives the share of positions that then pass it.
fn admit(bucket: &mut Bucket, prefix: &Prefix, offsets: &[usize]) -> f64 {
    let mut share = 1.0;
    for (halves, &offset) in bucket.iter_mut().zip(offsets) {
        halves.0 |= Halves::at(prefix, offset).0;
        share *= halves.share();
    }
    share
}

impl Halves {
    /// Past the end of a prefix, any byte may follow.
    fn at(prefix: &Prefix, offset: usize) -> Self {
        let Some(set) = prefix.bytes.get(offset) else { return Halves(u32::MAX) };
        let mut halves = 0;
        for (first, last) in set.ranges() {
            for byte in first as u8..=last as u8 {
                halves |= 1 << (byte % 16) | 1 << (16 + byte / 16);
            }
        }
        Halves(halves)
    }

    fn share(self) -> f64 {
        if self.0 == u32::MAX {
            return 1.0;
        }
        let mut share = 0.0;
        for high in 0..16 {
            if self.0 >> (16 + high) & 1 == 1 {
                for low in 0..16 {
                    share += if self.0 >> low & 1 == 1 { prefix::share(16 * high + low) } else { 0.0 };
                }
            }
        }
        f64::min(share, 1.0)
    }
}

impl ToTokens for Sieve {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let tests = self.tests.iter().map(|(offset, table)| {
            let (offset, table) = (Literal::usize_unsuffixed(*offset), Literal::byte_string(table));
            quote!((#offset, #table))
        });
        tokens.extend(quote!(__fraise::pattern::Sieve([#(#tests),*])));
    }
}
