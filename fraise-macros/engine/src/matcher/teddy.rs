//! The tables of a `fraise_runtime::pattern::Teddy`, the vector prefilter that Hyperscan introduced.
//!
//! Teddy looks bytes up by their nibbles, and has eight buckets for the ways in which a match can start. The offsets to
//! test and the bucket of each prefix are chosen greedily, to let the fewest positions of a usual text pass.

use fraise_runtime::pattern::TEDDY_BUCKETS;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::prefix::{self, MAX_WIDTH, Prefix};

/// The most bytes that are tested at each position.
const MAX_TESTS: usize = 4;
/// No further byte is tested once less than this share of positions passes.
const RARE: f64 = 2e-4;

pub struct Teddy {
    /// Offsets, each with its table.
    tests: Vec<(usize, [u8; 32])>,
    /// The share of positions in a usual text that pass, by a guess.
    pub share: f64,
}

/// Some bytes, as a bit for each of their low nibbles and one for each of their high nibbles.
#[derive(Clone, Copy)]
struct Nibbles(u32);

/// For each test, the bytes that one or more prefixes allow.
type Bucket = [Nibbles; MAX_TESTS];

impl Teddy {
    pub fn new(prefixes: &[Prefix]) -> Self {
        let offsets = telling_offsets(prefixes);
        let mut buckets = [([Nibbles(0); MAX_TESTS], 0.0); TEDDY_BUCKETS];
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

        let mut teddy = Teddy { tests: Vec::new(), share: buckets.iter().map(|(_, share)| share).sum() };
        for (test, &offset) in offsets.iter().enumerate() {
            let mut table = [0; 32];
            for (bit, (bucket, _)) in buckets.iter().enumerate() {
                for (nibble, entry) in table.iter_mut().enumerate() {
                    *entry |= u8::from(bucket[test].0 >> nibble & 1 == 1) << bit;
                }
            }
            teddy.tests.push((offset, table));
        }
        teddy
    }
}

/// Takes one offset after another, each time the one that lets the fewest positions pass.
fn telling_offsets(prefixes: &[Prefix]) -> Vec<usize> {
    let mut shares = Vec::new();
    for prefix in prefixes {
        shares.push((1.0, std::array::from_fn::<_, MAX_WIDTH, _>(|offset| Nibbles::at(prefix, offset).share())));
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
    for (nibbles, &offset) in bucket.iter_mut().zip(offsets) {
        nibbles.0 |= Nibbles::at(prefix, offset).0;
        share *= nibbles.share();
    }
    share
}

impl Nibbles {
    /// Past the end of a prefix, any byte may follow.
    fn at(prefix: &Prefix, offset: usize) -> Self {
        let Some(set) = prefix.bytes.get(offset) else { return Nibbles(u32::MAX) };
        let mut nibbles = 0;
        for (first, last) in set.ranges() {
            for byte in first as u8..=last as u8 {
                nibbles |= 1 << (byte % 16) | 1 << (16 + byte / 16);
            }
        }
        Nibbles(nibbles)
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

impl ToTokens for Teddy {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let tests = self.tests.iter().map(|(offset, table)| {
            let (offset, table) = (Literal::usize_unsuffixed(*offset), Literal::byte_string(table));
            quote!((#offset, #table))
        });
        tokens.extend(quote!(__fraise::pattern::Teddy([#(#tests),*])));
    }
}
