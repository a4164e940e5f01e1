//! The lengths that an outline allows, for messages and for bounds that only rustc knows.

use super::lengths::Trimmed;
use super::window::{self, Windows};
use super::{Graph, Lengths, Outline, Window};
use crate::budget::{Budget, Work};
use crate::pattern::Dfa;
use crate::unit::Unit;

/// Whether each character of every accepted text is a grapheme by itself.
pub fn has_simple_graphemes(graph: &mut Graph, budget: &mut Budget) -> Work<bool> {
    let Some(trimmed) = Trimmed::of(graph, Graph::START, budget)? else { return Ok(true) };
    let is_simple = |&(first, last): &(char, char)| (first..=last).all(Unit::is_simple_grapheme);
    Ok(trimmed.symbols.iter().all(|&symbol| graph.symbols[symbol].ranges.iter().all(is_simple)))
}

/// The lengths in `unit` of the texts that `outline` allows, or more, if they can be told.
pub fn lengths(outline: &Outline, unit: Unit, budget: &mut Budget) -> Option<Lengths> {
    let wanted: Vec<_> = outline.automata.iter().map(|automaton| (automaton, true)).collect();
    let mut graph = Graph::new(&wanted, budget).ok()?;
    let unit = match window::position(unit) {
        Some(unit) => unit,
        None => has_simple_graphemes(&mut graph, budget).ok()?.then_some(0)?,
    };
    let trimmed = Trimmed::of(&mut graph, Graph::START, budget).ok()??;
    let window = Windows([outline.chars, Window::ANY, Window::ANY]).tightened(&trimmed.weights(&graph)).0[unit];
    trimmed.lengths(&graph, unit, window, budget).ok()
}

/// The least of [`lengths`]. One automaton knows that without a search.
pub fn shortest(outline: &Outline, unit: Unit, budget: &mut Budget) -> Option<u128> {
    match (&outline.automata[..], unit) {
        ([only], Unit::Natural) => Some(outline.chars.min.max(only.distances(true, budget).ok()?[Dfa::START] as u128)),
        _ => lengths(outline, unit, budget)?.shortest(),
    }
}
