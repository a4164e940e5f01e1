//! What the inputs of the circuit say about values.

use crate::budget::{Budget, Work};
use crate::domain::{Constraint, Domain, Sort, Test};
use crate::solver::{Lit, Solver};

/// The position of a value that facts are about: a field, one element or key, or a literal.
pub type SubjectId = usize;

/// The meaning of an input. Its negation means the opposite.
pub enum Fact {
    /// The value meets the constraint.
    Meets(SubjectId, Constraint),
    /// The first value is less than the second.
    Less(SubjectId, SubjectId),
    /// Two values of plain sorts differ. This repeats what the order says, so its negation is not used.
    Differ(SubjectId, SubjectId),
    /// Whether a premise or a condition holds, which is the same for every element of a collection.
    Setting,
}

/// The elements or the keys of one collection.
pub struct Members {
    /// The collection.
    pub owner: SubjectId,
    /// As many members as the rules can single out. The first stands for any member in `demands`.
    pub samples: Vec<Sample>,
    /// No two members are equal.
    pub distinct: Lit,
    /// Wherever the first literal of a pair is true, every member meets the second.
    pub demands: Vec<(Lit, Lit)>,
    /// Whether two absent members are sure to be equal, as `None` and `Some(None)` are not.
    pub has_one_absence: bool,
}

/// One member of a collection.
#[derive(Clone, Copy)]
pub struct Sample {
    /// Its value.
    pub subject: SubjectId,
    /// The collection is long enough to hold it.
    pub exists: Lit,
}

/// A value that facts can be about. One that is absent or NaN still has a stand-in for them.
pub struct Subject {
    /// Which values it can take.
    pub sort: Sort,
    /// It is not absent.
    pub is_present: Lit,
    /// It is NaN.
    pub is_nan: Lit,
    /// The inputs that are constraints on it.
    pub(super) inputs: Vec<Lit>,
    /// The facts about it that last left it a value, which need no second check.
    agreeing: Vec<Lit>,
}

/// The meaning of every input that has one.
#[derive(Default)]
pub struct Facts {
    /// The values, by [`SubjectId`].
    pub subjects: Vec<Subject>,
    /// The collections whose members some rule looks at.
    pub members: Vec<Members>,
    /// How many different members there could be, the last time that was too few.
    pub shortage: Option<u128>,
    /// The meaning of each variable, by its number.
    meanings: Vec<Option<Fact>>,
    /// The inputs that mean [`Fact::Less`].
    pub(super) relations: Vec<Lit>,
    /// The inputs that mean [`Fact::Differ`].
    pub(super) differences: Vec<Lit>,
}

impl Facts {
    /// Adds a value of which nothing is known yet.
    pub fn add_subject(&mut self, sort: Sort, is_present: Lit, is_nan: Lit) -> SubjectId {
        self.subjects.push(Subject { sort, is_present, is_nan, inputs: Vec::new(), agreeing: Vec::new() });
        self.subjects.len() - 1
    }

    /// The input that means `fact`.
    pub fn input(&mut self, fact: Fact, solver: &mut Solver) -> Lit {
        if let Some(known) = self.known_input(&fact) {
            return known;
        }
        let input = solver.input();
        match fact {
            Fact::Meets(subject, _) => self.subjects[subject].inputs.push(input),
            Fact::Less(..) => self.relations.push(input),
            Fact::Differ(..) => self.differences.push(input),
            Fact::Setting => {}
        }
        self.meanings.resize_with(input.variable(), || None);
        self.meanings.push(Some(fact));
        input
    }

    /// Sharing an input only saves work, so the search for one is kept short.
    fn known_input(&self, fact: &Fact) -> Option<Lit> {
        const SEARCHED: usize = 16;
        let inputs = match fact {
            Fact::Meets(subject, _) => &self.subjects[*subject].inputs,
            Fact::Less(..) => &self.relations,
            Fact::Differ(..) | Fact::Setting => return None,
        };
        inputs.iter().rev().take(SEARCHED).copied().find(|&input| match (self.meaning(input), fact) {
            (Some(Fact::Meets(_, known)), Fact::Meets(_, constraint)) => known == constraint,
            (Some(Fact::Less(a, b)), Fact::Less(left, right)) => (a, b) == (left, right),
            _ => false,
        })
    }

    pub(super) fn meaning(&self, lit: Lit) -> Option<&Fact> {
        self.meanings.get(lit.variable())?.as_ref()
    }

    /// The values of `sort` that the constraints among `lits` leave.
    pub(super) fn domain(&self, sort: Sort, lits: &[Lit], budget: &mut Budget) -> Work<Domain<'_>> {
        budget.spend(10 + 12 * lits.len())?;
        let mut tests: Vec<Test> = Vec::with_capacity(lits.len());
        for &lit in lits {
            if let Some(Fact::Meets(_, constraint)) = self.meaning(lit) {
                tests.push((constraint, lit.is_positive()));
            }
        }
        Ok(Domain::new(sort, &tests))
    }

    /// Facts about one subject alone that leave it no value.
    pub(super) fn value_conflict(
        &mut self,
        subject: SubjectId,
        solver: &Solver,
        budget: &mut Budget,
    ) -> Work<Option<Vec<Lit>>> {
        let Subject { sort, inputs, agreeing, .. } = &self.subjects[subject];
        budget.spend(1 + inputs.len())?;
        let lits = decided(inputs, solver);
        if lits.is_empty() || lits == *agreeing {
            return Ok(None);
        }
        let conflict =
            minimal_conflict(&lits, budget, &|lits, budget| self.domain(*sort, lits, budget)?.is_empty(budget))?;
        if conflict.is_none() {
            self.subjects[subject].agreeing = lits;
        }
        Ok(conflict)
    }
}

/// Those of `inputs` that the solution has decided, each the way that it is true.
pub fn decided(inputs: &[Lit], solver: &Solver) -> Vec<Lit> {
    let mut lits = Vec::new();
    for &input in inputs {
        if solver.holds(input) || solver.holds(!input) {
            lits.push(input.is(solver.holds(input)));
        }
    }
    lits
}

/// Tells whether some facts cannot all be true.
type Refuter<'a> = &'a dyn Fn(&[Lit], &mut Budget) -> Work<bool>;

/// If `lits` conflict, some of them that still do, found by deleting one at a time. A smaller conflict prunes more.
pub fn minimal_conflict(lits: &[Lit], budget: &mut Budget, refutes: Refuter) -> Work<Option<Vec<Lit>>> {
    if !refutes(lits, budget)? {
        return Ok(None);
    }
    let mut kept = lits.to_vec();
    budget.lend_half(|budget| {
        for index in (0..kept.len()).rev() {
            let lit = kept.remove(index);
            if !budget.lend_half(|budget| refutes(&kept, budget)).unwrap_or(false) {
                kept.insert(index, lit);
            }
        }
    });
    Ok(Some(kept))
}
