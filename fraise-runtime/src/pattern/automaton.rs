//! Deterministic automata in which one character is one step.

use core::ops::Range;

use super::Transitions;

/// The class of the bytes that continue a character. It leaves every state as it is.
pub const PASS: u8 = 0;
/// Stands for the class of a first byte whose characters are not all of one class.
pub const DECODE: u8 = u8::MAX;
/// For each level of [`Automaton::wide`], the lowest bit of a character that it reads.
pub const WIDE_SHIFTS: [u32; 3] = [10, 4, 0];
/// The entries in a leaf of [`Automaton::wide`]. Links count in leaves.
pub const WIDE_FAN_OUT: usize = 1 << WIDE_SHIFTS[1];

/// The bytes that are read between two looks at the state.
const BLOCK: usize = 64;

/// An automaton over characters that reads bytes: a character's first byte makes its step.
///
/// States are numbered so that each question about one is a comparison: first the one that refuses
/// whatever follows, then the one that accepts whatever follows, then the other accepting ones.
pub struct Automaton<T> {
    /// The class of each byte, [`PASS`] or [`DECODE`].
    pub classes: &'static [u8; 256],
    /// The classes of the characters under [`DECODE`], as a trie of little-endian `u16`s. It starts
    /// with the last index of its root, whose link also serves all higher characters, and the root.
    pub wide: &'static [u8],
    /// The successors of each state.
    pub transitions: T,
    /// The state before the first character.
    pub start: u64,
    /// No character leaves the states below this.
    pub settled: u64,
    /// The states in which an accepted text ends.
    pub accepting: Range<u64>,
}

impl<T: Transitions> Automaton<T> {
    /// Whether the automaton accepts `text`.
    #[inline(always)]
    #[must_use]
    pub fn accepts(&self, text: &str) -> bool {
        let all = 0..text.len();
        let state =
            if all.end <= BLOCK { self.read(self.start, text, all) } else { self.read_long(self.start, text, all) };
        self.accepting.contains(&state)
    }

    /// Whether the automaton accepts the characters of `text` from last to first.
    #[must_use]
    pub fn accepts_reversed(&self, text: &str) -> bool {
        let mut state = self.start;
        for (at, &byte) in text.as_bytes().iter().enumerate().rev() {
            state = T::clean(self.step(state, byte, text, at));
            if state < self.settled {
                break;
            }
        }
        self.accepting.contains(&state)
    }

    /// The state after the characters that start in `part` of `text`.
    #[inline(always)]
    pub(super) fn read(&self, mut state: u64, text: &str, part: Range<usize>) -> u64 {
        for (offset, &byte) in text.as_bytes()[part.clone()].iter().enumerate() {
            state = self.step(state, byte, text, part.start + offset);
        }
        T::clean(state)
    }

    /// As [`Self::read`], but it stops once the verdict is known, and hurries through a long stay
    /// in one state, where no step has to wait for the one before it.
    #[inline(never)]
    pub(super) fn read_long(&self, mut state: u64, text: &str, Range { start: mut at, end }: Range<usize>) -> u64 {
        while at < end && state >= self.settled {
            let (before, stop) = (state, end.min(at + BLOCK));
            state = self.read(state, text, at..stop);
            at = stop;
            if state == before {
                let stays =
                    |&(offset, &byte): &(usize, &u8)| T::clean(self.step(before, byte, text, stop + offset)) == before;
                at += text.as_bytes()[stop..end].iter().enumerate().take_while(stays).count();
            }
        }
        state
    }

    #[inline(always)]
    fn step(&self, state: u64, byte: u8, text: &str, at: usize) -> u64 {
        let class = match self.classes[usize::from(byte)] {
            DECODE if !self.wide.is_empty() => wide_class(self.wide, text, at),
            class => usize::from(class),
        };
        self.transitions.next(state, class)
    }
}

/// The class of the character that starts at `at`.
#[inline]
fn wide_class(trie: &[u8], text: &str, at: usize) -> usize {
    let [root, branch, _] = WIDE_SHIFTS;
    let entry = |index: usize| usize::from(u16::from_le_bytes(trie.as_chunks().0[index]));
    let code = text[at..].chars().next().unwrap_or_default() as usize;
    let link = entry(1 + (code >> root).min(entry(0)));
    let link = entry(link * WIDE_FAN_OUT + (code % (1 << root) >> branch));
    entry(link * WIDE_FAN_OUT + code % WIDE_FAN_OUT)
}
