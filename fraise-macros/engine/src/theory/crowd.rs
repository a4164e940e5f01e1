//! Whether more fields must all differ than they have values to share.
//!
//! The order would tell that too, but only after trying every way to line the fields up.

use std::cmp::Ordering;

use super::{Fact, Facts, SubjectId, decided};
use crate::budget::{Budget, Work};
use crate::domain::{Floor, Point};
use crate::solver::{Lit, Solver};

/// With fewer pairs than four fields make, there are few ways to line them up.
const FEWEST_PAIRS: usize = 6;

/// A subject that must differ from others.
#[derive(Clone, Default)]
struct Rival {
    /// Those others, each with the fact that says so.
    others: Vec<(SubjectId, Lit)>,
    /// All of its values, if they are few enough to run out.
    values: Option<Vec<Point>>,
}

impl Facts {
    /// Facts under which some values must differ and cannot.
    pub(super) fn objection_to_crowds(&self, solver: &Solver, budget: &mut Budget) -> Work<Option<Vec<Lit>>> {
        budget.spend(self.differences.len())?;
        let differences: Vec<Lit> = self.differences.iter().copied().filter(|&lit| solver.holds(lit)).collect();
        if differences.len() < FEWEST_PAIRS {
            return Ok(None);
        }
        let rivals = self.rivals(&differences, solver, budget)?;
        for shared in rivals.iter().filter_map(|rival| rival.values.as_ref()) {
            let (mut crowd, mut reasons) = (Vec::new(), Vec::new());
            for (subject, Rival { others, values }) in rivals.iter().enumerate() {
                let Some(values) = values else { continue };
                budget.spend(2 * (values.len() * shared.len() + crowd.len() * others.len()))?;
                let is_shared =
                    |value: &Point| shared.iter().any(|other| value.compare(other).is_some_and(Ordering::is_eq));
                let differs_from = |member| others.iter().find(|(other, _)| other == member).map(|&(_, lit)| lit);
                if values.iter().all(is_shared)
                    && let Some(mut facts) = crowd.iter().map(differs_from).collect::<Option<Vec<Lit>>>()
                {
                    crowd.push(subject);
                    reasons.append(&mut facts);
                    reasons.append(&mut decided(&self.subjects[subject].inputs, solver));
                }
                if crowd.len() > shared.len() {
                    return Ok(Some(reasons));
                }
            }
        }
        Ok(None)
    }

    /// By subject.
    fn rivals(&self, differences: &[Lit], solver: &Solver, budget: &mut Budget) -> Work<Vec<Rival>> {
        budget.spend(10 * (self.subjects.len() + differences.len()))?;
        let mut rivals = vec![Rival::default(); self.subjects.len()];
        for &lit in differences {
            if let Some(&Fact::Differ(left, right)) = self.meaning(lit) {
                rivals[left].others.push((right, lit));
                rivals[right].others.push((left, lit));
            }
        }
        for (rival, subject) in rivals.iter_mut().zip(&self.subjects).filter(|(rival, _)| !rival.others.is_empty()) {
            let mut domain = self.domain(subject.sort, &decided(&subject.inputs, solver), budget)?;
            let (mut values, mut floor) = (Vec::new(), Floor::NONE);
            while values.len() <= rival.others.len() {
                let Some(Floor { point, .. }) = domain.least(&floor, budget)? else {
                    rival.values = Some(values);
                    break;
                };
                values.push(point.clone());
                floor = Floor { point, is_open: true };
            }
        }
        Ok(rivals)
    }
}
