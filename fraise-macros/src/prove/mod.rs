//! Decides whether a type's rules can be met.
//!
//! ```text
//! record ─groups─> group ─encode─> circuit ─conflict─> conflicts ─explain─> errors
//! ```
//!
//! The engine's solver chooses which simple facts to make true, such as "`age` is less than 18". Its
//! theory objects when no values fit them, and the solver learns from that and chooses again.
//! Wherever knowledge or the budget runs out, the answer is "possible", which is never an error.

mod claim;
mod conflict;
mod constants;
mod encode;
mod explain;
mod groups;
mod place;
mod premise;
#[cfg(test)]
mod tests;

use fraise_engine::budget::Budget;

use self::conflict::Conflict;
use self::groups::Group;
use crate::diagnostics::Diagnostics;
use crate::model::assertion::Assertion;
use crate::model::{Input, Record};

/// All the steps that the proofs of one type may take.
const STEPS_FOR_A_TYPE: usize = 20_000_000;

/// The further steps for finding the numbers that a type's messages give.
const STEPS_FOR_WORDS: usize = 3_000_000;

/// Reports every contradiction, and returns what only rustc can check.
pub fn check(input: &Input, diagnostics: &mut Diagnostics) -> Vec<Assertion> {
    let (records, allow_dead_rules) = (input.records(), input.settings.allow_dead_rules);
    let groups: Vec<Vec<Group>> = records.iter().map(|record| groups::split(record)).collect();
    let mut budget = Budget::new(STEPS_FOR_A_TYPE);
    let mut found = Vec::new();
    for (record, groups) in records.iter().zip(&groups) {
        found.push(conflicts(record, groups, allow_dead_rules, &mut budget));
    }
    // A variant with no valid value is a dead rule, as long as another variant has one.
    if allow_dead_rules && found.iter().any(Vec::is_empty) {
        found.iter_mut().for_each(Vec::clear);
    }

    let mut assertions = Vec::new();
    let mut budget = Budget::new(STEPS_FOR_WORDS);
    for (record, conflicts) in records.iter().zip(&found) {
        for conflict in conflicts {
            explain::report(record, conflict, &mut budget, diagnostics);
        }
        if !allow_dead_rules || records.len() == 1 {
            for field in
                (0..record.fields.len()).filter(|&field| !conflicts.iter().any(|conflict| conflict.involves(field)))
            {
                constants::assert_bounds(input, record, field, &mut budget, &mut assertions);
            }
        }
    }
    assertions
}

fn conflicts<'a>(
    record: &'a Record,
    groups: &'a [Group<'a>],
    allow_dead_rules: bool,
    budget: &mut Budget,
) -> Vec<Conflict<'a>> {
    let mut conflicts = Vec::new();
    for group in groups {
        conflicts.append(&mut budget.lend_most(|budget| conflict::find(record, group, allow_dead_rules, budget)));
    }
    conflicts
}
