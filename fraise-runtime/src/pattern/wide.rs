//! The class of a character outside ASCII.

use super::word::{places, top_bits};

/// For each level of a trie, the lowest bit of a character that it reads.
pub const WIDE_SHIFTS: [u32; 3] = [10, 4, 0];
/// The entries in a leaf of a trie. Links count in leaves.
pub const WIDE_FAN_OUT: usize = 1 << WIDE_SHIFTS[1];

/// The most bytes that are decoded together: one for each bit of a word.
pub(super) const BLOCK: usize = u64::BITS as usize;

/// A block, and the bytes after it in which its last character may end.
pub(super) type Window = [u8; BLOCK + 3];

/// Gives `found` the place and class of each character outside ASCII that starts in the block.
///
/// Characters of one width are taken together, so that no branch depends on how scripts are mixed.
#[inline(always)]
pub(super) fn classify(trie: &[u8], bytes: &Window, mut found: impl FnMut(usize, u16)) {
    let (mut from_two, mut from_three) = (0, 0);
    for (index, &word) in bytes.as_chunks().0.iter().enumerate() {
        let word = u64::from_le_bytes(word);
        from_two |= top_bits(word & word << 1) << (8 * index);
        from_three |= top_bits(word & word << 1 & word << 2) << (8 * index);
    }
    let bits = |at: usize, count: u32| usize::from(bytes[at]) % (1 << count);
    for at in places(from_two & !from_three) {
        found(at, class_of(trie, bits(at, 5) << 6 | bits(at + 1, 6)));
    }
    for at in places(from_three) {
        let code = bits(at, 4) << 12 | bits(at + 1, 6) << 6 | bits(at + 2, 6);
        found(at, class_of(trie, if bytes[at] < 0xF0 { code } else { code << 6 | bits(at + 3, 6) }));
    }
}

#[inline(always)]
pub(super) fn class_of(trie: &[u8], code: usize) -> u16 {
    let [root, branch, _] = WIDE_SHIFTS;
    let entry = |index: usize| u16::from_le_bytes(trie.as_chunks().0[index]);
    let link = entry(1 + (code >> root).min(entry(0).into()));
    let link = entry(usize::from(link) * WIDE_FAN_OUT + ((code % (1 << root)) >> branch));
    entry(usize::from(link) * WIDE_FAN_OUT + code % WIDE_FAN_OUT)
}
