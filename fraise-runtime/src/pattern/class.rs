//! Sets of ASCII characters.

use super::word::{TOP_BITS, all_lanes, in_range, load, splat};

/// A set of ASCII characters.
pub trait Class: Copy {
    /// Whether `byte` is a member.
    fn has(self, byte: u8) -> bool;

    /// Whether every byte is a member.
    fn has_all(self, bytes: &[u8]) -> bool;

    /// The number of members with which `bytes` starts.
    fn leading(self, bytes: &[u8]) -> usize;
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
        let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) else {
            let past_the_end = u64::MAX << (8 * bytes.len());
            return all_lanes(self.marks(load(bytes)) | past_the_end);
        };
        let ends = self.marks(u64::from_le_bytes(*first)) & self.marks(u64::from_le_bytes(*last));
        let between = bytes[8..].split_last().map_or(&[][..], |(_, between)| between.as_chunks().0);
        all_lanes(ends) && between.iter().all(|&word| all_lanes(self.marks(u64::from_le_bytes(word))))
    }

    #[inline(always)]
    fn leading(self, bytes: &[u8]) -> usize {
        let mut rest = bytes;
        loop {
            let members = (!self.marks(load(rest)) & TOP_BITS).trailing_zeros() as usize / 8;
            if members < 8 || rest.len() <= 8 {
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
        self.leading(bytes) == bytes.len()
    }

    #[inline]
    fn leading(self, bytes: &[u8]) -> usize {
        bytes.iter().position(|&byte| !self.has(byte)).unwrap_or(bytes.len())
    }
}
