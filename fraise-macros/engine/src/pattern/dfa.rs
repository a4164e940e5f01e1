//! Deterministic automata.

use std::collections::HashMap;

use super::limits::{Budget, TooLarge};
use super::minimize::minimize;
use super::subset::determinize;
use super::{Alphabet, Expr};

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

    /// The automaton of the texts in which `expr` is found, unless it is too large.
    pub fn finding(expr: &Expr) -> Option<Self> {
        determinize(expr, &mut Budget::new()).ok()
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.accepting.len()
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

    pub fn accepts(&self, text: &str) -> bool {
        self.is_accepting(text.chars().fold(Self::START, |state, c| self.next(state, self.alphabet.class_of(c))))
    }

    /// The automaton that accepts what this one refuses.
    pub fn complement(mut self) -> Self {
        self.accepting.iter_mut().for_each(|accepting| *accepting = !*accepting);
        self
    }

    /// The automaton that accepts what both do, unless it is too large.
    pub fn intersection(&self, other: &Self) -> Option<Self> {
        self.product(other, &mut Budget::new()).ok()
    }

    pub(super) fn product(&self, other: &Self, budget: &mut Budget) -> Result<Self, TooLarge> {
        budget.spend(64 * (self.alphabet.runs().count() + other.alphabet.runs().count()))?;
        let alphabet = self.alphabet.refined_by(&other.alphabet);
        let classes: Vec<_> =
            alphabet.samples().iter().map(|&c| (self.alphabet.class_of(c), other.alphabet.class_of(c))).collect();
        let mut pairs = vec![(Self::START, Self::START)];
        let mut ids = HashMap::new();
        ids.insert(Self::START * other.state_count() + Self::START, Self::START);
        let (mut transitions, mut accepting) = (Vec::new(), Vec::new());
        while let Some(&(left, right)) = pairs.get(accepting.len()) {
            budget.add_state(accepting.len(), 2 * classes.len())?;
            accepting.push(self.is_accepting(left) && other.is_accepting(right));
            for &(left_class, right_class) in &classes {
                let pair = (self.next(left, left_class), other.next(right, right_class));
                let id = *ids.entry(pair.0 * other.state_count() + pair.1).or_insert(pairs.len());
                if id == pairs.len() {
                    pairs.push(pair);
                }
                transitions.push(id);
            }
        }
        Ok(minimize(&alphabet, &transitions, &accepting, Self::START))
    }
}
