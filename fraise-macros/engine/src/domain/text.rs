//! Sets of texts: what automata, lengths, lists and checksums leave together.

use super::lists::Lists;
use super::{Constraint, Test};
use crate::budget::{Budget, Work};
use crate::format::Checksum;
use crate::text::{
    Automaton, Graph, Language, Least, UNBOUNDED, WEIGHTS, Window, Windows, has_simple_graphemes, position,
};
use crate::unit::Unit;

/// How many texts of the right shape to try against a checksum, before supposing that one passes.
const TRIES: u128 = 200;

/// The texts that pass some tests.
pub struct Texts<'a> {
    automata: Vec<(&'a Automaton, bool)>,
    windows: Windows,
    graphemes: Window,
    lists: Lists<'a, String>,
    checksums: Vec<(Checksum, bool)>,
}

impl<'a> Texts<'a> {
    pub fn new(tests: &[Test<'a>]) -> Self {
        let mut set = Texts {
            automata: Vec::new(),
            windows: Windows::ANY,
            graphemes: Window::ANY,
            lists: Lists::new(),
            checksums: Vec::new(),
        };
        for &(constraint, holds) in tests {
            match constraint {
                Constraint::Matches(automaton) => set.automata.push((automaton, holds)),
                Constraint::AmongTexts(list) => set.lists.add(list, holds),
                Constraint::Checksum(checksum) => set.checksums.push((*checksum, holds)),
                &Constraint::LengthAtLeast(unit, length) => match position(unit) {
                    Some(unit) => set.windows.0[unit].keep_at_least(length, holds),
                    None => set.graphemes.keep_at_least(length, holds),
                },
                _ => {}
            }
        }
        // A grapheme takes a character or more, and any character is part of one.
        set.windows.0[0].keep_at_least(set.graphemes.min, true);
        if set.graphemes.max == 0 {
            set.windows.0[0].keep_at_least(1, false);
        }
        set
    }

    fn has_no_length(&self) -> bool {
        self.graphemes.is_empty() || self.windows.0.into_iter().any(Window::is_empty)
    }

    /// How many texts there are, or `enough` if there are more.
    pub fn count(&self, enough: u128, budget: &mut Budget) -> Work<u128> {
        if self.has_no_length() {
            return Ok(0);
        }
        if let Some(candidates) = self.lists.candidates() {
            let mut count = 0;
            for candidate in candidates {
                count += u128::from(self.admit(candidate, budget)?);
                if count == enough {
                    break;
                }
            }
            return Ok(count);
        }
        let spare = self.lists.barred_count() + if self.checksums.is_empty() { 0 } else { TRIES };
        if enough + spare == 1 && self.automata.is_empty() && self.windows.bounded().len() <= 1 {
            return Ok(1);
        }
        let Some(mut language) = self.language(budget)? else { return Ok(0) };
        let size = language.count(enough + spare, budget)?;
        if spare == 0 || size == enough + spare {
            return Ok(size.min(enough));
        }
        let (mut count, mut floor) = (0, String::new());
        while count < enough
            && let Some(Least { text, is_member }) = self.least_in(&mut language, floor, budget)?
        {
            count = if is_member { count + 1 } else { size.min(enough) };
            floor = text + "\0";
            if !is_member {
                break;
            }
        }
        Ok(count)
    }

    /// The least text from `floor` on, or one that is less still.
    pub fn least(&self, floor: String, budget: &mut Budget) -> Work<Option<String>> {
        if self.has_no_length() {
            return Ok(None);
        }
        if let Some(candidates) = self.lists.candidates() {
            for candidate in &candidates[candidates.binary_search(&floor).unwrap_or_else(|after| after)..] {
                if self.admit(candidate, budget)? {
                    return Ok(Some(candidate.clone()));
                }
            }
            return Ok(None);
        }
        let Some(mut language) = self.language(budget)? else { return Ok(None) };
        Ok(self.least_in(&mut language, floor, budget)?.map(|least| least.text))
    }

    fn least_in(&self, language: &mut Language, mut floor: String, budget: &mut Budget) -> Work<Option<Least>> {
        for _ in 0..=self.lists.barred_count() + TRIES {
            match language.least(&floor, budget)? {
                Some(Least { text, is_member: true }) if !self.admit(&text, budget)? => floor = text + "\0",
                least => return Ok(least),
            }
        }
        Ok(Some(Least { text: floor, is_member: false }))
    }

    /// The texts that the automata and the lengths allow, unless it is plain that there are none.
    fn language(&self, budget: &mut Budget) -> Work<Option<Language<'a>>> {
        let mut graph = Graph::new(&self.automata, budget)?;
        let mut windows = self.windows;
        if self.graphemes.max != UNBOUNDED && !self.automata.is_empty() && has_simple_graphemes(&mut graph, budget)? {
            windows.0[0].keep_at_least(self.graphemes.max + 1, false);
        }
        let tight = if windows.bounded().len() > 1 { windows.tightened(&WEIGHTS) } else { windows };
        Ok((!tight.0.into_iter().any(Window::is_empty)).then(|| Language::new(graph, windows)))
    }

    fn admit(&self, text: &String, budget: &mut Budget) -> Work<bool> {
        budget.spend(10 + text.len() * (2 + 6 * self.automata.len() + self.checksums.len()))?;
        let fits = |(window, unit): (&Window, Unit)| unit.count(text).is_none_or(|length| window.holds(length as u128));
        let fewest_graphemes = Unit::Graphemes.count(text).unwrap_or(1);
        Ok(self.lists.admit(text, budget)?
            && self.windows.0.iter().zip(Unit::ALL).all(fits)
            && fewest_graphemes as u128 <= self.graphemes.max
            && self.automata.iter().all(|&(automaton, verdict)| automaton.dfa().accepts(text) == verdict)
            && self.checksums.iter().all(|&(checksum, verdict)| checksum.accepts(text) == verdict))
    }
}
