//! Sets of ASCII characters.

use super::swar::{TOP_BITS, all_lanes, cover, in_range, load, splat};

/// A set of ASCII characters.
pub trait Class: Copy {
    /// Whether `byte` is a member.
    fn has(self, byte: u8) -> bool;

    /// Whether every byte is a member.
    fn has_all(self, bytes: &[u8]) -> bool;

    /// The number of members with which `bytes` starts. It may stop counting once past `limit`.
    fn leading(self, bytes: &[u8], limit: usize) -> usize;
}

/// A class of a few ranges, tested eight bytes at a time: `b"09az"` is `[0-9a-z]`.
#[derive(Clone, Copy)]
pub struct Ranges<const N: usize>(pub &'static [u8; N]);

impl<const N: usize> Ranges<N> {
    /// Sets the top bit of the lanes that are members.
    #[inline(always)]
    fn marks(self, word: u64) -> u64 {
        let mut marks = 0;
        for &[first, last] in self.0.as_chunks().0 {
            marks |= in_range(word, splat(first), splat(last));
        }
        marks
    }
}

impl<const N: usize> Class for Ranges<N> {
    #[inline(always)]
    fn has(self, byte: u8) -> bool {
        self.0.as_chunks().0.iter().fold(false, |found, &[first, last]| found | (first..=last).contains(&byte))
    }

    #[inline(always)]
    fn has_all(self, bytes: &[u8]) -> bool {
        let has_words = |[left, right]: [u64; 2]| all_lanes(self.marks(left) & self.marks(right));
        match bytes.len() {
            len @ ..4 => all_lanes(self.marks(load(bytes)) | u64::MAX << (8 * len)),
            4..=16 => has_words(cover(bytes)),
            len => {
                let has_block = |block: &[u8]| has_words([load(block), load(&block[8..])]);
                has_block(&bytes[len - 16..])
                    && bytes[..len - 1].as_chunks::<16>().0.iter().all(|block| has_block(block))
            }
        }
    }

    #[inline(always)]
    fn leading(self, bytes: &[u8], limit: usize) -> usize {
        if limit == 1 {
            return bytes.iter().take(2).take_while(|&&byte| self.has(byte)).count();
        }
        let mut rest = bytes;
        loop {
            let members = (!self.marks(load(rest)) & TOP_BITS).trailing_zeros() as usize / 8;
            if limit < 8 || members < 8 || rest.len() <= 8 {
                return bytes.len() - rest.len().saturating_sub(members);
            }
            rest = &rest[8..];
        }
    }
}

/// A class of many ranges: 1 for each byte that is a member, and 0 for the others.
#[derive(Clone, Copy)]
pub struct Table(pub &'static [u8; 256]);

impl Class for Table {
    #[inline]
    fn has(self, byte: u8) -> bool {
        self.0[usize::from(byte)] != 0
    }

    #[inline]
    fn has_all(self, bytes: &[u8]) -> bool {
        bytes.chunks(32).all(|block| block.iter().fold(1, |all, &byte| all & self.0[usize::from(byte)]) == 1)
    }

    #[inline]
    fn leading(self, bytes: &[u8], _: usize) -> usize {
        bytes.iter().position(|&byte| !self.has(byte)).unwrap_or(bytes.len())
    }
}
