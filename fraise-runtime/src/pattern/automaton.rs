//! Deterministic automata in which one character is one step.

use core::ops::Range;

use super::Transitions;

/// For each level of [`Automaton::wide`], the lowest bit of a character that it reads.
pub const WIDE_SHIFTS: [u32; 3] = [10, 4, 0];
/// The entries in a leaf of [`Automaton::wide`]. Links count in leaves.
pub const WIDE_FAN_OUT: usize = 1 << WIDE_SHIFTS[1];

/// The bytes that are read between two looks at the state.
const BLOCK: usize = 64;

/// An automaton over characters.
///
/// States are numbered so that each question about one is a comparison: first the one that refuses
/// whatever follows, then the one that accepts whatever follows, then the other accepting ones.
pub struct Automaton<T> {
    /// The successors of each state.
    pub transitions: T,
    /// The class of each character as a trie of little-endian `u16`s, or nothing if no byte must be
    /// decoded. First comes the root's last index, whose link also serves all higher characters.
    pub wide: &'static [u8],
    /// The state before the first character.
    pub start: usize,
    /// No character leaves the states below this.
    pub settled: usize,
    /// The states in which an accepted text ends.
    pub accepting: Range<usize>,
}

impl<T: Transitions> Automaton<T> {
    /// Whether the automaton accepts `text`.
    #[inline(always)]
    #[must_use]
    pub fn accepts(&self, text: &str) -> bool {
        let (start, all) = (self.start, 0..text.len());
        let state = if text.len() <= BLOCK { self.read(start, text, all) } else { self.read_long(start, text, all) };
        self.accepting.contains(&state)
    }

    /// Whether the automaton accepts the characters of `text` from last to first.
    #[must_use]
    pub fn accepts_reversed(&self, text: &str) -> bool {
        let (mut state, mut at) = (self.start, text.len());
        while at > 0 && state >= self.settled {
            state = self.read(state, text, at - 1..at);
            at -= 1;
        }
        self.accepting.contains(&state)
    }

    /// The state after the characters that start in `part` of `text`.
    #[inline(always)]
    pub(super) fn read(&self, state: usize, text: &str, part: Range<usize>) -> usize {
        match self.transitions.after_bytes(state, &text.as_bytes()[part.clone()], !self.wide.is_empty()) {
            Some(state) => state,
            None => self.read_decoding(state, text, part),
        }
    }

    /// As [`Self::read`], but it stops once the verdict is known, and hurries through a long stay
    /// in one state, where no step has to wait for the one before it.
    #[inline(never)]
    pub(super) fn read_long(&self, mut state: usize, text: &str, part: Range<usize>) -> usize {
        let mut at = part.start;
        while at < part.end && state >= self.settled {
            let (before, stop) = (state, part.end.min(at + BLOCK));
            state = self.read(state, text, at..stop);
            at = stop;
            if T::WAITS && state == before {
                let stays = |&&byte: &&u8| self.transitions.after_bytes(before, &[byte], true) == Some(before);
                at += text.as_bytes()[at..part.end].iter().take_while(stays).count();
            }
        }
        state
    }

    #[inline(never)]
    fn read_decoding(&self, state: usize, text: &str, part: Range<usize>) -> usize {
        text[next_boundary(text, part.start)..next_boundary(text, part.end)].chars().fold(state, |state, c| {
            let by_byte = if c.is_ascii() { self.transitions.after_bytes(state, &[c as u8], false) } else { None };
            by_byte.unwrap_or_else(|| self.transitions.after_class(state, self.class_of(c)))
        })
    }

    #[inline(always)]
    fn class_of(&self, c: char) -> usize {
        let ([root, branch, _], code) = (WIDE_SHIFTS, c as usize);
        let entry = |index: usize| usize::from(u16::from_le_bytes(self.wide.as_chunks().0[index]));
        let link = entry(1 + (code >> root).min(entry(0)));
        let link = entry(link * WIDE_FAN_OUT + ((code % (1 << root)) >> branch));
        entry(link * WIDE_FAN_OUT + code % WIDE_FAN_OUT)
    }
}

/// The first place from `at` on that is not inside a character.
#[inline]
pub(super) fn next_boundary(text: &str, at: usize) -> usize {
    (at..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len())
}
