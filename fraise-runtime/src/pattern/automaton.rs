//! Deterministic automata in which one character is one step.

use core::ops::Range;

use super::Transitions;
use super::wide::{self, BLOCK, Trie, Window};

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
        /// After a block that had to be decoded, this many are decoded without a try at their bytes.
        const DOUBTED: u8 = 15;

        let (mut at, mut doubted) = (part.start, 0);
        while at < part.end && state >= self.settled {
            let (before, stop) = (state, part.end.min(at + BLOCK));
            let block = &text.as_bytes()[at..stop];
            let quick =
                if doubted == 0 { self.transitions.after_bytes(state, block, !self.wide.is_empty()) } else { None };
            state = quick.unwrap_or_else(|| {
                doubted = if doubted == 0 { DOUBTED } else { doubted - 1 };
                self.read_decoding(state, text, at..stop)
            });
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
        if let Some(window) = text.as_bytes()[part.start..].first_chunk().filter(|_| part.len() == BLOCK) {
            return self.read_block(state, window);
        }
        text[next_boundary(text, part.start)..next_boundary(text, part.end)].chars().fold(state, |state, c| {
            let symbol = match u8::try_from(c) {
                Ok(byte @ ..0x80) => self.transitions.symbol_of_byte(byte),
                _ => T::FIRST_CLASS + Trie::new(self.wide).class_of(c as usize),
            };
            self.transitions.after_symbols(state, &[symbol])
        })
    }

    #[inline(never)]
    fn read_block(&self, state: usize, window: &Window) -> usize {
        let mut symbols = [0; BLOCK];
        for (symbol, &byte) in symbols.iter_mut().zip(window) {
            *symbol = self.transitions.symbol_of_byte(byte);
        }
        wide::classify(Trie::new(self.wide), window, |at, class| symbols[at] = T::FIRST_CLASS + class);
        self.transitions.after_symbols(state, &symbols)
    }
}

/// The first place from `at` on that is not inside a character.
#[inline]
pub(super) fn next_boundary(text: &str, at: usize) -> usize {
    (at..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len())
}
