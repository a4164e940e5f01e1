//! The theory of values: whether the facts that the solver has chosen can all be true.
//!
//! The cheapest check comes first: each value alone, then values that must differ, then the order between values, and
//! last the number of members that a collection can have.

mod count;
mod facts;
mod order;
mod pigeonhole;
#[cfg(test)]
mod tests;

pub use self::facts::{Fact, Facts, Members, Sample, Subject, SubjectId};
use crate::budget::{Budget, Work};
use crate::solver::{Lit, Solver, Theory};

impl Theory for Facts {
    fn conflict(&mut self, solver: &Solver, budget: &mut Budget) -> Work<Option<Vec<Lit>>> {
        for subject in 0..self.subjects.len() {
            if let Some(conflict) = self.value_conflict(subject, solver, budget)? {
                return Ok(Some(conflict));
            }
        }
        for check in [Facts::pigeonhole_conflict, Facts::order_conflict] {
            if let Some(conflict) = check(self, solver, budget)? {
                return Ok(Some(conflict));
            }
        }
        self.count_conflict(solver, budget)
    }
}
