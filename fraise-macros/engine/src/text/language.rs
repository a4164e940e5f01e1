//! Searches the texts that some automata accept within bounds on their length.
//!
//! A short depth-first search finds a text for ordinary rules. Where it does not, the set of lengths decides. Counting and
//! finding the least text both ask that question of each beginning, and remember the answers.

use std::collections::HashMap;

use super::lengths::Trimmed;
use super::product::{Edge, Graph};
use super::window::{Window, Windows};
use crate::budget::{Budget, Work};

/// The steps for a search that hopes to come upon a text at once, as it does for ordinary rules.
const QUICK_SEARCH: usize = 30_000;

/// The steps for a search under bounds in several units, after which a text is supposed to exist.
const LONG_SEARCH: usize = 600_000;

/// How many characters to add in search of a least text. `a*b` has none.
const LONGEST_DESCENT: usize = 256;

/// Where reading the start of a text leads, and the bounds on the rest.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Position {
    state: usize,
    windows: Windows,
}

/// A text that no member of the language is less than.
pub struct Least {
    pub text: String,
    pub is_member: bool,
}

pub struct Language<'a> {
    graph: Graph<'a>,
    start: Position,
    /// Whether a text can go on from a position to a good end.
    prospects: HashMap<Position, bool>,
}

impl<'a> Language<'a> {
    pub fn new(graph: Graph<'a>, windows: Windows) -> Self {
        Language { graph, start: Position { state: Graph::START, windows }, prospects: HashMap::new() }
    }

    fn is_end(&self, position: &Position) -> bool {
        self.graph.states[position.state].distance == 0 && position.windows.are_met()
    }

    fn follow(&self, from: &Position, edge: Edge) -> Option<Position> {
        let windows = from.windows.after(&self.graph.symbols[edge.symbol].weight)?;
        let fits = self.graph.states[edge.target].distance as u128 <= windows.room();
        fits.then_some(Position { state: edge.target, windows })
    }

    fn can_end(&mut self, from: Position, budget: &mut Budget) -> Work<bool> {
        budget.spend(40)?;
        if let Some(&known) = self.prospects.get(&from) {
            return Ok(known);
        }
        let can_end = match budget.lend(QUICK_SEARCH, |budget| self.search(from, budget)) {
            Ok(found) => found,
            Err(_) => self.can_end_by_lengths(from, budget)?,
        };
        self.prospects.insert(from, can_end);
        Ok(can_end)
    }

    /// Tries one character after another, depth first.
    fn search(&mut self, from: Position, budget: &mut Budget) -> Work<bool> {
        let mut visited = HashMap::from([(from, false)]);
        let mut path = vec![(from, 0)];
        while let Some(&(position, tried)) = path.last() {
            let prospect = if tried == 0 { self.prospects.get(&position).copied() } else { None };
            if self.is_end(&position) || prospect == Some(true) {
                return Ok(true);
            }
            path.pop();
            let edges = self.graph.edges(position.state, budget)?;
            let Some(&edge) = edges.get(tried).filter(|_| prospect.is_none()) else { continue };
            budget.spend(60)?;
            path.push((position, tried + 1));
            if let Some(next) = self.follow(&position, edge)
                && visited.insert(next, false).is_none()
            {
                path.push((next, 0));
            }
        }
        self.prospects.extend(visited);
        Ok(false)
    }

    /// Looks at the lengths that texts have, which takes the same time for bounds of any size.
    fn can_end_by_lengths(&mut self, from: Position, budget: &mut Budget) -> Work<bool> {
        let Some(trimmed) = Trimmed::of(&mut self.graph, from.state, budget)? else { return Ok(false) };
        let weights = trimmed.weights(&self.graph);
        let (bounded, windows) = (from.windows.bounded(), from.windows.tightened(&weights));
        // Where all characters weigh the same, their number fixes the length in every unit.
        let units = if weights.len() == 1 && !bounded.is_empty() { vec![0] } else { bounded };
        for &unit in &units {
            let window = windows.0[unit];
            if window.is_empty() || !trimmed.lengths(&self.graph, unit, window, budget)?.meet(window) {
                return Ok(false);
            }
        }
        if units.len() <= 1 {
            return Ok(true);
        }
        let tight = Position { windows, ..from };
        Ok(!windows.0.into_iter().any(Window::is_empty)
            && budget.lend(LONG_SEARCH, |budget| self.search(tight, budget)).unwrap_or(true))
    }

    /// How many texts there are, or `enough` if there are more.
    pub fn count(&mut self, enough: u128, budget: &mut Budget) -> Work<u128> {
        if !self.can_end(self.start, budget)? {
            return Ok(0);
        }
        // The beginnings of one length, of which each leads to at least one text that is not counted yet.
        let mut beginnings = vec![(self.start, 1_u128)];
        let (mut ended, mut open) = (0_u128, 1_u128);
        while open > 0 && ended.saturating_add(open) < enough {
            let mut longer: Vec<(Position, u128)> = Vec::new();
            open = 0;
            for (position, ways) in beginnings {
                ended = ended.saturating_add(if self.is_end(&position) { ways } else { 0 });
                for (symbol, next) in self.continuations(&position, budget)? {
                    budget.spend(longer.len())?;
                    let ways = ways.saturating_mul(self.graph.symbols[symbol].size);
                    open = open.saturating_add(ways);
                    match longer.iter_mut().find(|(known, _)| *known == next) {
                        Some((_, known_ways)) => *known_ways = known_ways.saturating_add(ways),
                        None => longer.push((next, ways)),
                    }
                }
            }
            beginnings = longer;
        }
        Ok(ended.saturating_add(open).min(enough))
    }

    /// The symbols after which a text can still end well, with where they lead.
    fn continuations(&mut self, from: &Position, budget: &mut Budget) -> Work<Vec<(usize, Position)>> {
        let mut continuations = Vec::new();
        for &edge in self.graph.edges(from.state, budget)?.iter() {
            if let Some(next) = self.follow(from, edge)
                && self.can_end(next, budget)?
            {
                continuations.push((edge.symbol, next));
            }
        }
        Ok(continuations)
    }

    /// The least character from `floor` on after which a text can still end well.
    fn least_char(&mut self, from: &Position, floor: char, budget: &mut Budget) -> Work<Option<(char, Position)>> {
        let mut least: Option<(char, Position)> = None;
        for &edge in self.graph.edges(from.state, budget)?.iter() {
            budget.spend(6)?;
            let ranges = &self.graph.symbols[edge.symbol].ranges;
            if let Some(&(first, _)) = ranges.get(ranges.partition_point(|range| range.1 < floor))
                && least.is_none_or(|(known, _)| first < known)
                && let Some(next) = self.follow(from, edge)
                && self.can_end(next, budget)?
            {
                least = Some((first.max(floor), next));
            }
        }
        Ok(least)
    }

    /// The least text from `floor` on, or `None` if there is none.
    pub fn least(&mut self, floor: &str, budget: &mut Budget) -> Work<Option<Least>> {
        // The least text shares the longest start with `floor`, so the last way to leave it is best.
        let mut departure = None;
        let mut position = self.start;
        if !self.can_end(position, budget)? {
            return Ok(None);
        }
        for (offset, wanted) in floor.char_indices() {
            if let Some(greater) = (wanted..=char::MAX).nth(1)
                && let Some((greater, next)) = self.least_char(&position, greater, budget)?
            {
                departure = Some((offset, greater, next));
            }
            match (self.least_char(&position, wanted, budget)?, departure) {
                (Some((found, next)), _) if found == wanted => position = next,
                (_, Some((offset, greater, next))) => {
                    return self.descend(format!("{}{greater}", &floor[..offset]), next, budget).map(Some);
                }
                (_, None) => return Ok(None),
            }
        }
        self.descend(floor.to_owned(), position, budget).map(Some)
    }

    /// Completes `text`, which has led to `position`, with the least characters.
    fn descend(&mut self, mut text: String, mut position: Position, budget: &mut Budget) -> Work<Least> {
        for _ in 0..LONGEST_DESCENT {
            if self.is_end(&position) {
                break;
            }
            let Some((least, next)) = self.least_char(&position, '\0', budget)? else { break };
            text.push(least);
            position = next;
        }
        Ok(Least { text, is_member: self.is_end(&position) })
    }
}
