//! The automata that stand for the rules on a text.

use std::cell::OnceCell;
use std::rc::Rc;

use super::window::{UNBOUNDED, Window};
use crate::budget::{Budget, Work};
use crate::format::Shape;
use crate::pattern::{Dfa, Pattern};

/// The distance from a state that never reaches its aim.
pub const NEVER: usize = usize::MAX;

/// One automaton of a pattern.
pub struct Automaton {
    pattern: Rc<Pattern>,
    index: usize,
    /// To a state that refuses, and to one that accepts.
    distances: [OnceCell<Vec<usize>>; 2],
}

impl PartialEq for Automaton {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.pattern, &other.pattern) && self.index == other.index
    }
}

impl Automaton {
    pub fn dfa(&self) -> &Dfa {
        self.pattern.parts()[self.index].dfa()
    }

    /// For each state, the fewest characters after which the automaton gives `verdict`.
    pub fn distances(&self, verdict: bool, budget: &mut Budget) -> Work<&[usize]> {
        let (dfa, known) = (self.dfa(), &self.distances[usize::from(verdict)]);
        if known.get().is_none() {
            budget.spend(dfa.state_count() * (4 + dfa.alphabet().class_count()))?;
        }
        Ok(known.get_or_init(|| distances(dfa, verdict)))
    }
}

fn distances(dfa: &Dfa, verdict: bool) -> Vec<usize> {
    let mut sources = vec![Vec::new(); dfa.state_count()];
    let mut ends = Vec::new();
    for state in 0..dfa.state_count() {
        for class in 0..dfa.alphabet().class_count() {
            sources[dfa.next(state, class)].push(state);
        }
        if dfa.is_accepting(state) == verdict {
            ends.push(state);
        }
    }
    distances_to(ends, &sources)
}

/// For each node of a graph, given by the `sources` of its edges, the fewest edges to one of `ends`.
pub fn distances_to(ends: Vec<usize>, sources: &[Vec<usize>]) -> Vec<usize> {
    let mut distances = vec![NEVER; sources.len()];
    for &end in &ends {
        distances[end] = 0;
    }
    let (mut queue, mut done) = (ends, 0);
    while let Some(&node) = queue.get(done) {
        for &source in &sources[node] {
            if distances[source] == NEVER {
                distances[source] = distances[node] + 1;
                queue.push(source);
            }
        }
        done += 1;
    }
    distances
}

/// What a rule demands of a text, as far as automata can tell.
pub struct Outline {
    /// A text that passes the rule is accepted by each.
    pub automata: Vec<Automaton>,
    /// And has this many characters.
    pub chars: Window,
    /// Whether every text that they accept passes the rule.
    pub is_exact: bool,
}

impl Outline {
    /// The outline of a pattern.
    pub fn of_pattern(pattern: &Rc<Pattern>) -> Self {
        let mut outline = Outline { automata: Vec::new(), chars: Window::ANY, is_exact: true };
        outline.add(pattern);
        outline
    }

    /// The outline of a shape.
    pub fn of_shape(shape: &Shape) -> Self {
        let mut outline = Outline { automata: Vec::new(), chars: Window::ANY, is_exact: shape.exact };
        for source in &shape.patterns {
            match Pattern::compile(source) {
                Ok(pattern) => outline.add(&pattern),
                Err(_) => outline.is_exact = false,
            }
        }
        outline
    }

    fn add(&mut self, pattern: &Rc<Pattern>) {
        for (index, part) in pattern.parts().iter().enumerate() {
            // One that only counts would multiply the states of all the others.
            match counted_chars(part.dfa()) {
                Some(window) => self.chars = self.chars.shared_with(window),
                None => {
                    self.automata.push(Automaton { pattern: pattern.clone(), index, distances: Default::default() });
                }
            }
        }
    }
}

/// The lengths that `dfa` accepts, if it tells no characters apart and they have no gap.
fn counted_chars(dfa: &Dfa) -> Option<Window> {
    if dfa.alphabet().class_count() > 1 {
        return None;
    }
    let (mut state, mut window) = (Dfa::START, None::<Window>);
    for length in 0..dfa.state_count() as u128 {
        let is_last = dfa.next(state, 0) == state;
        if dfa.is_accepting(state) {
            let known = window.unwrap_or(Window { min: length, max: length });
            if known.max + 1 < length {
                return None;
            }
            window = Some(Window { min: known.min, max: if is_last { UNBOUNDED } else { length } });
        }
        if is_last {
            return window;
        }
        state = dfa.next(state, 0);
    }
    None
}
