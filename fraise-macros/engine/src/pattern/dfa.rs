//! Deterministic automata.

use super::Alphabet;
use super::limits::MAX_TABLE_BYTES;

/// A minimal deterministic automaton over whole texts, in which one symbol is one character.
///
/// States are numbered from 0, and each has a transition for each class of the alphabet. Being
/// minimal, it has at most one dead state and one that accepts whatever follows.
#[derive(Clone, Debug)]
pub struct Dfa {
    alphabet: Alphabet,
    /// For each class, the successor of each state.
    columns: Box<[usize]>,
    accepting: Box<[bool]>,
}

impl Dfa {
    /// The state before the first character.
    pub const START: usize = 0;

    pub(super) fn new(alphabet: Alphabet, columns: Box<[usize]>, accepting: Box<[bool]>) -> Self {
        Dfa { alphabet, columns, accepting }
    }

    /// The automaton that accepts every text.
    pub(super) fn everything() -> Self {
        Dfa::new(Alphabet::labelled(&['\0'], &[0]), Box::new([Self::START]), Box::new([true]))
    }

    /// The classes of characters that transitions are labelled with.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    /// Whether its table would weigh on a binary, at two bytes for each transition.
    pub(crate) fn is_large(&self) -> bool {
        2 * self.columns.len() > MAX_TABLE_BYTES
    }

    /// The state after reading a character of `class` in `state`.
    pub fn next(&self, state: usize, class: usize) -> usize {
        self.columns[class * self.accepting.len() + state]
    }

    /// Whether a text that ends in `state` is accepted.
    pub fn is_accepting(&self, state: usize) -> bool {
        self.accepting[state]
    }

    /// Whether no character leaves `state`, so that the verdict is known.
    pub fn is_settled(&self, state: usize) -> bool {
        (0..self.alphabet.class_count()).all(|class| self.next(state, class) == state)
    }

    /// Whether the automaton accepts the whole of `text`.
    pub fn accepts(&self, text: &str) -> bool {
        self.is_accepting(text.chars().fold(Self::START, |state, c| self.next(state, self.alphabet.class_of(c))))
    }

    /// The automaton that accepts what this one refuses.
    pub fn complement(mut self) -> Self {
        self.accepting.iter_mut().for_each(|accepting| *accepting = !*accepting);
        self
    }
}
