//! Model counting: whether there are enough different values to fill a collection whose members must differ.
//!
//! The rules on one member form a circuit. Shannon expansion on its facts splits the values into cases that do not
//! overlap, and the sizes of the domains that pass are added up, until there are enough.

use super::facts::{Fact, Facts, Members, Subject, SubjectId, decided};
use crate::budget::{Budget, Work};
use crate::domain::Constraint;
use crate::solver::{Gate, Lit, Solver};

impl Facts {
    /// Facts under which a collection needs more different members than there are.
    pub(super) fn count_conflict(&mut self, solver: &Solver, budget: &mut Budget) -> Work<Option<Vec<Lit>>> {
        budget.spend(self.members.len())?;
        for Members { owner, samples, distinct, demands, has_one_absence } in &self.members {
            let member = samples[0].subject;
            if !solver.holds(*distinct) || !self.subjects[member].sort.is_plain() {
                continue;
            }
            let Some((needed, is_long)) = self.least_length(*owner, solver) else { continue };
            let mut tally =
                Tally { facts: self, solver, member, demands: Vec::new(), reasons: vec![*distinct, is_long] };
            for &(applies, demand) in demands.iter().filter(|(applies, _)| solver.holds(*applies)) {
                tally.reasons.push(applies);
                tally.demands.push(demand);
            }
            let available = tally.count(needed, *has_one_absence, budget)?;
            if available < needed {
                let reasons = tally.reasons;
                self.shortage = self.shortage.max(Some(available));
                return Ok(Some(reasons));
            }
        }
        Ok(None)
    }

    /// The length that the solution demands of a collection, if more than one, and the fact that does.
    fn least_length(&self, collection: SubjectId, solver: &Solver) -> Option<(u128, Lit)> {
        let mut least = None;
        for lit in decided(&self.subjects[collection].inputs, solver) {
            if let Some(&Fact::Meets(_, Constraint::LengthAtLeast(_, length))) = self.meaning(lit)
                && lit.is_positive()
                && length > least.map_or(1, |(length, _)| length)
            {
                least = Some((length, lit));
            }
        }
        least
    }
}

/// Counts the values of `member` that meet `demands`, by splitting them into cases that do not overlap.
struct Tally<'a> {
    facts: &'a Facts,
    solver: &'a Solver,
    member: SubjectId,
    demands: Vec<Lit>,
    /// What the count rests on.
    reasons: Vec<Lit>,
}

/// Whether the values of one case meet a demand.
enum Verdict {
    Known(bool),
    DependsOn(Lit),
}

impl Tally<'_> {
    fn count(&mut self, enough: u128, has_one_absence: bool, budget: &mut Budget) -> Work<u128> {
        let Subject { sort, is_present, is_nan, .. } = self.facts.subjects[self.member];
        let demands = std::mem::take(&mut self.demands);
        let mut cases = vec![vec![!is_present], vec![is_present, !is_nan]];
        if is_nan != Lit::FALSE {
            cases.push(vec![is_present, is_nan]);
        }
        let mut count = 0;
        while count < enough
            && let Some(case) = cases.pop()
        {
            match self.joint_verdict(true, &demands, &case, budget)? {
                Verdict::Known(false) => {}
                _ if case[0] != is_present => count = if has_one_absence { count + 1 } else { enough },
                // No NaN is equal to another.
                _ if case[1] == is_nan => count = enough,
                Verdict::Known(true) => {
                    count += self.facts.domain(sort, &case, budget)?.count(enough - count, budget)?;
                }
                Verdict::DependsOn(lit) => {
                    if !self.facts.domain(sort, &case, budget)?.is_empty(budget)? {
                        cases.extend([!lit, lit].map(|lit| [&case[..], &[lit]].concat()));
                    }
                }
            }
        }
        Ok(count)
    }

    /// The verdict on every one of `lits`, or else on any one.
    fn joint_verdict(&mut self, every: bool, lits: &[Lit], case: &[Lit], budget: &mut Budget) -> Work<Verdict> {
        let mut verdict = Verdict::Known(every);
        for &lit in lits {
            match self.verdict(lit, case, budget)? {
                Verdict::Known(known) if known != every => return Ok(Verdict::Known(known)),
                open @ Verdict::DependsOn(_) if matches!(verdict, Verdict::Known(_)) => verdict = open,
                _ => {}
            }
        }
        Ok(verdict)
    }

    /// What is neither about the member alone nor the same for all members is supposed to hold.
    fn verdict(&mut self, lit: Lit, case: &[Lit], budget: &mut Budget) -> Work<Verdict> {
        budget.spend(3 + case.len() / 2 + self.reasons.len() / 8)?;
        Ok(match (self.solver.gate(lit), self.facts.meaning(lit)) {
            (Gate::All(parts), _) => self.joint_verdict(true, parts, case, budget)?,
            (Gate::Any(options), _) => self.joint_verdict(false, options, case, budget)?,
            _ if lit == Lit::FALSE || case.contains(&!lit) => Verdict::Known(false),
            (_, Some(Fact::Meets(subject, _))) if *subject == self.member && !case.contains(&lit) => {
                Verdict::DependsOn(lit)
            }
            (_, Some(Fact::Setting)) if self.solver.holds(!lit) => {
                if !self.reasons.contains(&!lit) {
                    self.reasons.push(!lit);
                }
                Verdict::Known(false)
            }
            _ => Verdict::Known(true),
        })
    }
}
