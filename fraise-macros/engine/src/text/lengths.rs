//! Which lengths the texts of a graph have.
//!
//! The lengths of a regular language are ultimately periodic. The set of states after each length is computed until one
//! recurs, so a finite table answers for bounds of any size.

use std::collections::HashMap;

use super::automaton::{NEVER, distances_to};
use super::product::{Edge, Graph};
use super::window::{UNBOUNDED, Weight, Window};
use crate::budget::{Budget, Work};

/// The trimmed graph: what lies on a path from one state to an accepting one.
pub struct Trimmed {
    start: usize,
    /// The edges that leave each state.
    edges: Vec<Vec<Edge>>,
    /// The symbols on those edges.
    pub symbols: Vec<usize>,
}

impl Trimmed {
    /// Trims the graph from `start`, or gives `None` if there is no such path.
    pub fn of(graph: &mut Graph, start: usize, budget: &mut Budget) -> Work<Option<Self>> {
        let mut sources: Vec<Vec<usize>> = vec![Vec::new(); graph.states.len()];
        let (mut reached, mut done) = (vec![start], 0);
        while let Some(&state) = reached.get(done) {
            let edges = graph.edges(state, budget)?;
            budget.spend(10 + 6 * edges.len())?;
            sources.resize(graph.states.len(), Vec::new());
            for &Edge { target, .. } in edges.iter() {
                if sources[target].is_empty() && target != start {
                    reached.push(target);
                }
                sources[target].push(state);
            }
            done += 1;
        }
        budget.spend(sources.len())?;
        let ends = reached.iter().copied().filter(|&state| graph.states[state].distance == 0).collect();
        let distances = distances_to(ends, &sources);

        let mut edges = vec![Vec::new(); sources.len()];
        let mut is_used = vec![false; graph.symbols.len()];
        for state in reached {
            for &edge in graph.edges(state, budget)?.iter().filter(|edge| distances[edge.target] != NEVER) {
                edges[state].push(edge);
                is_used[edge.symbol] = true;
            }
        }
        let symbols = (0..is_used.len()).filter(|&symbol| is_used[symbol]).collect();
        Ok((distances[start] != NEVER).then_some(Trimmed { start, edges, symbols }))
    }

    /// The different weights of the characters in the texts.
    pub fn weights(&self, graph: &Graph) -> Vec<Weight> {
        let mut weights = Vec::new();
        for &symbol in &self.symbols {
            if !weights.contains(&graph.symbols[symbol].weight) {
                weights.push(graph.symbols[symbol].weight);
            }
        }
        weights
    }

    /// The lengths in `unit`, a position in a [`Weight`], that lie in `window`.
    pub fn lengths(&self, graph: &Graph, unit: usize, window: Window, budget: &mut Budget) -> Work<Lengths> {
        // A character of several units takes as many turns, so a place is a state and the turns to wait.
        const TURNS: usize = 4;

        let mut lengths = Lengths { occurs: Vec::new(), repeats_from: None, window };
        let mut places = vec![self.start * TURNS];
        let mut seen: HashMap<Vec<usize>, usize> = HashMap::new();
        while !places.is_empty() && lengths.occurs.len() as u128 <= window.max {
            lengths.repeats_from = seen.insert(places.clone(), lengths.occurs.len());
            if lengths.repeats_from.is_some() {
                break;
            }
            let (mut next, mut occurs) = (Vec::new(), false);
            for &place in &places {
                if place % TURNS > 0 {
                    next.push(place - 1);
                    continue;
                }
                occurs |= graph.states[place / TURNS].distance == 0;
                for edge in &self.edges[place / TURNS] {
                    let turns = usize::try_from(graph.symbols[edge.symbol].weight[unit]).unwrap_or(TURNS);
                    next.push(edge.target * TURNS + turns - 1);
                }
            }
            budget.spend(40 + 2 * places.len() + 6 * next.len())?;
            next.sort_unstable();
            next.dedup();
            lengths.occurs.push(occurs);
            places = next;
        }
        Ok(lengths)
    }
}

/// A set of lengths.
pub struct Lengths {
    /// Whether some text has each length.
    occurs: Vec<bool>,
    /// Past the end of the table, the part from here on repeats.
    repeats_from: Option<usize>,
    /// Lengths outside it do not count.
    window: Window,
}

impl Lengths {
    /// Whether some length lies in `window`.
    pub fn meet(&self, window: Window) -> bool {
        self.least_in(window).is_some()
    }

    /// The least length, if there is any.
    pub fn shortest(&self) -> Option<u128> {
        self.least_in(Window::ANY)
    }

    fn least_in(&self, window: Window) -> Option<u128> {
        let window = window.shared_with(self.window);
        let lengths = self.rows().map(|(length, period)| match period {
            Some(period) => length + window.min.saturating_sub(length).next_multiple_of(period),
            None => length,
        });
        lengths.filter(|&length| window.holds(length)).min()
    }

    /// The greatest length, or `None` if there is no end to them.
    pub fn longest(&self) -> Option<u128> {
        let max = self.window.max;
        let lengths = self.rows().map(|(length, period)| period.map_or(length, |period| max - (max - length) % period));
        lengths.max().filter(|_| max != UNBOUNDED || self.repeats_from.is_none())
    }

    /// The lengths in the table, each with the period at which it recurs, if it does.
    fn rows(&self) -> impl Iterator<Item = (u128, Option<u128>)> {
        (0..self.occurs.len()).filter(|&index| self.occurs[index]).map(|index| {
            let start = self.repeats_from.filter(|&start| start <= index);
            (index as u128, start.map(|start| (self.occurs.len() - start) as u128))
        })
    }
}
