//! Conflict-driven search: guess, follow the consequences, and learn a clause from each dead end.

use super::{Cause, Gate, Lit, Solver};
use crate::budget::{Budget, Work};

/// Knows what the inputs of a circuit mean.
pub trait Theory {
    /// Some literals of the solver's solution that cannot hold together, if there are such.
    fn objection(&mut self, solver: &Solver, budget: &mut Budget) -> Work<Option<Vec<Lit>>>;
}

/// The answer to a search.
pub enum Outcome {
    /// The solver holds a solution.
    Possible,
    /// There is no solution, even with only these of the assumptions.
    Impossible(Vec<Lit>),
}

/// How much of the trail has been dealt with.
#[derive(Clone, Copy, Default)]
pub(super) struct Progress {
    /// The literals before this have had their consequences drawn.
    propagated: usize,
    /// The `any` gates before this have a true option.
    satisfied: usize,
}

impl Solver {
    /// Sets what the following searches take for granted: distinct inputs, none of them negated.
    pub fn assume(&mut self, assumptions: Vec<Lit>) {
        self.assumptions = assumptions;
        self.restart();
    }

    /// Looks for a solution in which the assumptions and `goal` are true.
    pub fn solve(&mut self, goal: Lit, theory: &mut dyn Theory, budget: &mut Budget) -> Work<Outcome> {
        let outcome = self.search(goal, theory, budget);
        if outcome.is_err() {
            // The search stopped with consequences half drawn.
            self.restart();
        }
        outcome
    }

    fn search(&mut self, goal: Lit, theory: &mut dyn Theory, budget: &mut Budget) -> Work<Outcome> {
        budget.spend(self.trail.len() / 4)?;
        self.retract_to(0);
        if self.trail.is_empty() {
            self.assign(Lit::TRUE, None);
            for index in 0..self.assumptions.len() {
                self.assign(self.assumptions[index], None);
            }
        }
        loop {
            let clash = if let Some(broken) = self.propagate(budget)? {
                self.clauses[broken].iter().map(|&lit| !lit).collect()
            } else if self.holds(!goal) {
                return Ok(Outcome::Impossible(self.assumptions_behind(&[!goal], budget)?));
            } else if let Some(guess) = if self.holds(goal) { self.next_guess(budget)? } else { Some(goal) } {
                self.guesses.push(self.progress);
                self.assign(guess, None);
                continue;
            } else if let Some(objection) = theory.objection(self, budget)? {
                objection
            } else {
                return Ok(Outcome::Possible);
            };

            let depth = clash.iter().map(|&lit| self.cause(lit).depth).max().unwrap_or(0);
            if depth == 0 {
                let blamed = self.assumptions_behind(&clash, budget)?;
                self.restart();
                return Ok(Outcome::Impossible(blamed));
            }
            self.retract_to(depth);
            self.learn(&clash, budget)?;
        }
    }

    fn cause(&self, lit: Lit) -> Cause {
        self.causes[lit.variable()]
    }

    fn assign(&mut self, lit: Lit, clause: Option<usize>) {
        self.nodes[lit.0].is_true = true;
        self.causes[lit.variable()] = Cause { depth: self.guesses.len(), clause };
        self.trail.push(lit);
    }

    fn restart(&mut self) {
        self.guesses.clear();
        self.rewind(Progress::default());
    }

    /// Takes back all but the first `depth` guesses.
    fn retract_to(&mut self, depth: usize) {
        if let Some(&progress) = self.guesses.get(depth) {
            self.guesses.truncate(depth);
            self.rewind(progress);
        }
    }

    fn rewind(&mut self, progress: Progress) {
        for lit in &self.trail[progress.propagated..] {
            self.nodes[lit.0].is_true = false;
        }
        self.trail.truncate(progress.propagated);
        self.progress = progress;
    }

    /// Assigns every literal that a clause leaves no choice about. Stops at a clause that fails.
    fn propagate(&mut self, budget: &mut Budget) -> Work<Option<usize>> {
        while self.progress.propagated < self.trail.len() {
            let falsified = !self.trail[self.progress.propagated];
            self.progress.propagated += 1;
            budget.spend(1)?;
            let mut position = 0;
            while position < self.nodes[falsified.0].watchers.len() {
                let index = self.nodes[falsified.0].watchers[position];
                if self.move_watch(index, falsified, budget)? {
                    self.nodes[falsified.0].watchers.swap_remove(position);
                    continue;
                }
                position += 1;
                let last_hope = self.clauses[index][0];
                if self.holds(!last_hope) {
                    return Ok(Some(index));
                } else if !self.holds(last_hope) {
                    self.assign(last_hope, Some(index));
                }
            }
        }
        Ok(None)
    }

    /// Has a clause watch another literal than `falsified`, if it needs one and has one.
    /// Either way, its other watched literal ends up first.
    fn move_watch(&mut self, index: usize, falsified: Lit, budget: &mut Budget) -> Work<bool> {
        let (nodes, clause) = (&mut self.nodes[..], &mut self.clauses[index][..]);
        budget.spend(1 + clause.len() / 8)?;
        if clause[0] == falsified {
            (clause[0], clause[1]) = (clause[1], falsified);
        }
        if clause.len() == 2 || nodes[clause[0].0].is_true {
            return Ok(false);
        }
        let Some(open) = (2..clause.len()).find(|&at| !nodes[(!clause[at]).0].is_true) else { return Ok(false) };
        clause.swap(1, open);
        nodes[clause[1].0].watchers.push(index);
        Ok(true)
    }

    /// The first open option of the oldest `any` gate that is true and not yet satisfied.
    fn next_guess(&mut self, budget: &mut Budget) -> Work<Option<Lit>> {
        while self.progress.satisfied < self.trail.len() {
            if let Gate::Any(options) = self.gate(self.trail[self.progress.satisfied]) {
                budget.spend(1 + options.len() / 4)?;
                if !options.iter().any(|&option| self.holds(option)) {
                    return Ok(options.iter().copied().find(|&option| !self.holds(!option)));
                }
            }
            self.progress.satisfied += 1;
        }
        Ok(None)
    }

    /// Traces `clash` back to a single literal since the last guess, records that this literal
    /// cannot hold with the older ones involved, and returns to where that first matters.
    fn learn(&mut self, clash: &[Lit], budget: &mut Budget) -> Work<()> {
        budget.spend(8 + self.causes.len() / 64)?;
        let depth = self.guesses.len();
        let mut involved = vec![false; self.causes.len()];
        let mut lesson = Vec::new();
        let mut recent = 0;
        let mut newest_first = self.trail.iter().rev();
        let mut reasons = clash.to_vec();
        let culprit = loop {
            budget.spend(2 + reasons.len())?;
            for &lit in &reasons {
                if std::mem::replace(&mut involved[lit.variable()], true) {
                    continue;
                }
                if self.cause(lit).depth == depth { recent += 1 } else { lesson.push(!lit) }
            }
            let Some(&lit) = newest_first.find(|lit| involved[lit.variable()]) else { return Ok(()) };
            recent -= 1;
            match self.cause(lit).clause {
                Some(clause) if recent > 0 => reasons = self.clauses[clause].iter().map(|&lit| !lit).collect(),
                _ => break lit,
            }
        };

        // The latest of the older literals is the one to watch.
        for index in 1..lesson.len() {
            if self.cause(lesson[index]).depth > self.cause(lesson[0]).depth {
                lesson.swap(0, index);
            }
        }
        self.retract_to(lesson.first().map_or(0, |&lit| self.cause(lit).depth));
        lesson.insert(0, !culprit);
        let clause = self.add_clause(lesson);
        self.assign(!culprit, Some(clause));
        Ok(())
    }

    /// The assumptions from which `lits` follow, none of which depends on a guess.
    fn assumptions_behind(&self, lits: &[Lit], budget: &mut Budget) -> Work<Vec<Lit>> {
        budget.spend(self.assumptions.len() + self.causes.len() / 64)?;
        let mut involved = vec![false; self.causes.len()];
        let mut pending = lits.to_vec();
        while let Some(lit) = pending.pop() {
            budget.spend(1)?;
            if !std::mem::replace(&mut involved[lit.variable()], true)
                && let Some(clause) = self.cause(lit).clause
            {
                pending.extend(&self.clauses[clause]);
            }
        }
        Ok(self.assumptions.iter().copied().filter(|lit| involved[lit.variable()]).collect())
    }
}
