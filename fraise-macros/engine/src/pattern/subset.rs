//! The subset construction, for a search: a match may start anywhere, and the first one decides.

use std::collections::HashMap;
use std::mem;

use super::expr::Side;
use super::limits::{Budget, TooLarge};
use super::minimize::minimize;
use super::nfa::{Nfa, Node};
use super::{Alphabet, CharSet, Dfa, Expr, class};

/// The state after a match, which no character leaves.
const MATCHED: usize = 0;

/// The minimal automaton of the texts in which `expr` is found.
pub fn determinize(expr: &Expr, budget: &mut Budget) -> Result<Dfa, TooLarge> {
    let nfa = Nfa::new(expr, budget)?;
    let symbols = Symbols::new(&nfa, budget)?;
    let classes = symbols.alphabet.class_count();
    let mut walk = Walk::new(&nfa);
    let mut states = States::new();
    let start = states.id(Side::Edge, &[]);

    let mut transitions = vec![MATCHED; classes];
    let mut accepting = vec![true];
    let mut targets = vec![Vec::new(); classes];
    while let Some((before, nodes)) =
        states.found.get_mut(accepting.len()).map(|(side, nodes)| (*side, mem::take(nodes)))
    {
        budget.add_state(accepting.len(), classes)?;
        accepting.push(walk.reaches_match(&nodes, before, Side::Edge, budget)?);
        let row = transitions.len();
        transitions.resize(row + classes, MATCHED);
        for group in &symbols.groups {
            if walk.reaches_match(&nodes, before, group.side, budget)? {
                continue;
            }
            for &(set, next) in &walk.reads {
                budget.spend(2 * group.classes_of_set[set].len())?;
                group.classes_of_set[set].iter().for_each(|&class| targets[class].push(next));
            }
            for &class in &group.classes {
                walk.simplify(&mut targets[class], budget)?;
                transitions[row + class] = states.id(group.side, &targets[class]);
                targets[class].clear();
            }
        }
    }
    Ok(minimize(&symbols.alphabet, &transitions, &accepting, start))
}

/// The alphabet of an [`Nfa`].
struct Symbols {
    alphabet: Alphabet,
    groups: Vec<Group>,
}

/// The classes that are all the same to the automaton's look-arounds.
struct Group {
    side: Side,
    classes: Vec<usize>,
    /// For each of the automaton's sets, those of `classes` that it holds.
    classes_of_set: Vec<Vec<usize>>,
}

impl Symbols {
    fn new(nfa: &Nfa, budget: &mut Budget) -> Result<Self, TooLarge> {
        let mut sides: Vec<(Side, CharSet)> = Vec::new();
        let mut sets = nfa.sets.clone();
        for side in [Side::LineFeed, Side::Return, Side::AsciiWord, Side::UnicodeWord] {
            if nfa.looks.iter().any(|look| look.sides().contains(&side)) {
                let set = members(side);
                sets.push(set.clone());
                sides.push((side, set));
            }
        }
        let alphabet = Alphabet::separating(&sets, budget)?;
        budget.spend(4 * alphabet.class_count() * sets.len())?;

        let mut groups: Vec<Group> = Vec::new();
        for (class, &sample) in alphabet.samples().iter().enumerate() {
            let side = sides.iter().find(|(_, set)| set.contains(sample)).map_or(Side::Other, |(side, _)| *side);
            let index = groups.iter().position(|group| group.side == side).unwrap_or_else(|| {
                groups.push(Group { side, classes: Vec::new(), classes_of_set: vec![Vec::new(); nfa.sets.len()] });
                groups.len() - 1
            });
            groups[index].classes.push(class);
            for (set, classes) in nfa.sets.iter().zip(&mut groups[index].classes_of_set) {
                if set.contains(sample) {
                    classes.push(class);
                }
            }
        }
        Ok(Symbols { alphabet, groups })
    }
}

fn members(side: Side) -> CharSet {
    match side {
        Side::LineFeed => CharSet::range('\n', '\n'),
        Side::Return => CharSet::range('\r', '\r'),
        Side::AsciiWord => class::ascii_word(),
        Side::UnicodeWord => class::unicode_word().difference(&CharSet::ascii()),
        Side::Edge | Side::Other => CharSet::default(),
    }
}

/// The states found so far. Each is the kind of the last character, and the nodes that it led to.
struct States {
    found: Vec<(Side, Vec<usize>)>,
    /// The states of at most one node, which are most, by that node and their side.
    small: Vec<[usize; 6]>,
    large: [HashMap<Vec<usize>, usize>; 6],
}

impl States {
    fn new() -> Self {
        States { found: vec![(Side::Other, Vec::new())], small: Vec::new(), large: Default::default() }
    }

    fn id(&mut self, side: Side, nodes: &[usize]) -> usize {
        let fresh = self.found.len();
        let id = match *nodes {
            [] => self.small_id(0, side),
            [node] => self.small_id(node + 1, side),
            _ => match self.large[side as usize].get(nodes) {
                Some(&id) => id,
                None => *self.large[side as usize].entry(nodes.to_vec()).or_insert(fresh),
            },
        };
        if id == fresh {
            self.found.push((side, nodes.to_vec()));
        }
        id
    }

    fn small_id(&mut self, key: usize, side: Side) -> usize {
        const UNSEEN: usize = MATCHED;

        if key >= self.small.len() {
            self.small.resize(key + 1, [UNSEEN; 6]);
        }
        let id = &mut self.small[key][side as usize];
        if *id == UNSEEN {
            *id = self.found.len();
        }
        *id
    }
}

/// Follows the transitions that read nothing.
struct Walk<'a> {
    nfa: &'a Nfa,
    /// The set and successor of each reading node that the last walk reached.
    reads: Vec<(usize, usize)>,
    stack: Vec<usize>,
    /// For each node, the last pass that met it.
    seen: Box<[usize]>,
    pass: usize,
}

impl<'a> Walk<'a> {
    fn new(nfa: &'a Nfa) -> Self {
        Walk { nfa, reads: Vec::new(), stack: Vec::new(), seen: vec![0; nfa.nodes.len()].into(), pass: 0 }
    }

    /// Walks from `from` and from the start, at a position between `before` and `after`.
    fn reaches_match(
        &mut self,
        from: &[usize],
        before: Side,
        after: Side,
        budget: &mut Budget,
    ) -> Result<bool, TooLarge> {
        let nodes = &*self.nfa.nodes;
        self.pass += 1;
        self.reads.clear();
        self.stack.extend_from_slice(from);
        self.stack.push(self.nfa.start);
        let (mut steps, mut matched) = (0, false);
        while let Some(mut node) = self.stack.pop() {
            while self.seen[node] != self.pass {
                self.seen[node] = self.pass;
                steps += 1;
                match nodes[node] {
                    Node::Match => matched = true,
                    Node::Read { set, next } => self.reads.push((set, next)),
                    Node::Look { look, next } if look.holds(before, after) => node = next,
                    Node::Look { .. } => {}
                    Node::Fork(first, second) => {
                        self.stack.push(second);
                        node = first;
                    }
                }
            }
        }
        budget.spend(steps)?;
        Ok(matched)
    }

    /// Sorts `nodes`, and drops each that is repeated or that a twin makes needless. Otherwise
    /// `a.{0,50}b` would remember every `a` of the last fifty characters, and not just the latest.
    fn simplify(&mut self, nodes: &mut Vec<usize>, budget: &mut Budget) -> Result<(), TooLarge> {
        if nodes.len() < 2 {
            return Ok(());
        }
        budget.spend(32 + 4 * nodes.len())?;
        self.pass += 1;
        nodes.sort_unstable();
        nodes.reverse();
        nodes
            .retain(|&node| mem::replace(&mut self.seen[self.nfa.twins[node].unwrap_or(node)], self.pass) != self.pass);
        Ok(())
    }
}
