//! The circuit of one group of fields, and the small steps from which the other files build it.

use std::collections::HashMap;

use fraise_engine::budget::{Budget, Work};
use fraise_engine::domain::{Constraint, Sort};
use fraise_engine::solver::{Lit, Outcome, Solver};
use fraise_engine::theory::{Fact, Facts, SubjectId};

use crate::model::{Kind, Record, Type, Unit, When};
use crate::prove::place::Place;
use crate::prove::premise::{Goal, Premise, Side, Source};

/// Once a circuit has taken this many steps, the rest of its rules are supposed to pass.
const LARGEST_CIRCUIT: usize = 5_000_000;

/// The steps that it takes to add one variable and its clauses, which is about six allocations.
const STEPS_PER_VARIABLE: usize = 60;

/// How many of the latest questions about a value are compared with a new one.
pub const QUESTIONS_RECALLED: usize = 100;

/// All that is known about one group of fields, ready to be questioned.
pub struct Problem<'a> {
    /// The rules in the order written, and what the types guarantee.
    pub premises: Vec<Premise<'a>>,
    /// What must be possible, unless dead rules are allowed.
    pub goals: Vec<Goal<'a>>,
    pub(super) record: &'a Record,
    /// The positions in the record of the first subjects.
    pub(super) fields: &'a [usize],
    pub(super) solver: Solver,
    pub(super) facts: Facts,
    /// What is known of each subject, by its id.
    pub(super) values: Vec<Value<'a>>,
    censuses: Vec<Census>,
    /// Each condition, with the input that tells whether it is true.
    pub(super) conditions: Vec<(&'a When, Lit)>,
    /// The position of each rule's premise, by the address of the rule.
    pub(super) rule_positions: HashMap<usize, usize>,
    /// The position of each condition, by its address.
    pub(super) condition_positions: HashMap<usize, usize>,
    /// The steps taken for other things than variables.
    pub(super) effort: usize,
}

/// What the encoding needs to know of a subject.
pub struct Value<'a> {
    pub(super) ty: &'a Type,
    pub(super) place: Place,
    /// What its type guarantees.
    pub(super) guarantees: Lit,
    /// Inputs for the questions about it that only the running program can answer.
    pub(super) unknowns: Vec<(String, Lit)>,
    /// For its elements and its keys, once rules look at them, the position in [`Facts::members`].
    pub(super) members: [Option<usize>; 2],
}

/// What the rules ask of the collections at one place.
pub struct Census {
    pub place: Place,
    /// How many particular members the rules can call for: one that fails an `each`, two that are equal.
    pub witnesses: usize,
    /// The greatest length that a rule can force.
    pub longest: u128,
    /// Whether a rule compares the members with another field.
    pub compares_members: bool,
    /// The premise that `each` and `keys` mean anything here, if either occurs.
    pub contents: Option<usize>,
}

impl<'a> Problem<'a> {
    pub(super) fn empty(record: &'a Record, fields: &'a [usize]) -> Self {
        Problem {
            premises: Vec::new(),
            goals: Vec::new(),
            record,
            fields,
            solver: Solver::default(),
            facts: Facts::default(),
            values: Vec::new(),
            censuses: Vec::new(),
            conditions: Vec::new(),
            rule_positions: HashMap::new(),
            condition_positions: HashMap::new(),
            effort: 0,
        }
    }

    /// Sets the premises that apply from now on, by the switches of their sides.
    pub fn assume(&mut self, switches: Vec<Lit>) {
        self.solver.assume(switches);
    }

    /// Looks for a value that meets the assumed premises and `goal`.
    pub fn solve(&mut self, goal: Lit, budget: &mut Budget) -> Work<Outcome> {
        self.solver.solve(goal, &mut self.facts, budget)
    }

    /// Whether the value just found meets `goal` as well.
    pub fn has_met(&self, goal: Lit) -> bool {
        self.solver.holds(goal)
    }

    /// How many different members a collection could have at best, where that was too few.
    pub fn shortage(&self) -> Option<u128> {
        self.facts.shortage
    }

    pub(super) fn cost(&self) -> usize {
        self.effort + STEPS_PER_VARIABLE * self.solver.size()
    }

    pub(super) fn is_full(&self) -> bool {
        self.cost() > LARGEST_CIRCUIT
    }

    pub(super) fn subject_of(&self, field: usize) -> SubjectId {
        self.fields.binary_search(&field).unwrap_or(0)
    }

    pub(super) fn is_present(&self, subject: SubjectId) -> Lit {
        self.facts.subjects[subject].is_present
    }

    pub(super) fn is_provided(&self, field: usize) -> Lit {
        self.is_present(self.subject_of(field))
    }

    pub(super) fn meets(&mut self, subject: SubjectId, constraint: Constraint) -> Lit {
        self.facts.input(Fact::Meets(subject, constraint), &mut self.solver)
    }

    /// An input that may be true or false, but is the same wherever `question` is asked of `subject`.
    pub(super) fn unknown(&mut self, subject: SubjectId, question: String) -> Lit {
        let unknowns = &mut self.values[subject].unknowns;
        self.effort += 10 * unknowns.len().min(QUESTIONS_RECALLED);
        if let Some(&(_, input)) = unknowns.iter().rev().take(QUESTIONS_RECALLED).find(|(known, _)| *known == question)
        {
            return input;
        }
        let input = self.solver.input();
        unknowns.push((question, input));
        input
    }

    pub(super) fn add_premise(&mut self, source: Source<'a>, sides: &[Side]) -> usize {
        let sides = sides.iter().map(|&side| (side, self.facts.input(Fact::Setting, &mut self.solver))).collect();
        self.premises.push(Premise { source, sides });
        self.premises.len() - 1
    }

    /// Demands of each side of a premise what `demand` says, wherever that side applies.
    pub(super) fn switched(&mut self, premise: usize, demand: &dyn Fn(&mut Self, Side) -> Lit) -> Lit {
        let mut parts = Vec::new();
        for (side, switch) in self.premises[premise].sides.clone() {
            let demanded = demand(self, side);
            parts.push(self.solver.given(switch, demanded));
        }
        self.solver.all(parts)
    }

    pub(super) fn add_subject(&mut self, ty: &'a Type, place: Place) -> SubjectId {
        let sort = sort_of(&ty.kind);
        let is_nan = if matches!(sort, Sort::Float(_) | Sort::Opaque) { self.solver.input() } else { Lit::FALSE };
        self.values.push(Value { ty, place, guarantees: Lit::TRUE, unknowns: Vec::new(), members: [None; 2] });
        self.facts.add_subject(sort, self.solver.input(), is_nan)
    }

    pub(super) fn census(&mut self, place: &Place) -> &mut Census {
        self.effort += self.censuses.len();
        let index = self.censuses.iter().rposition(|census| census.place == *place).unwrap_or_else(|| {
            let place = place.clone();
            self.censuses.push(Census { place, witnesses: 0, longest: 0, compares_members: false, contents: None });
            self.censuses.len() - 1
        });
        &mut self.censuses[index]
    }

    /// Whether the length of `subject` is `length` or more.
    pub(super) fn reaches(&mut self, subject: SubjectId, unit: Unit, length: u128) -> Lit {
        if length == 0 { Lit::TRUE } else { self.meets(subject, Constraint::LengthAtLeast(unit, length)) }
    }
}

pub fn sort_of(kind: &Kind) -> Sort {
    match kind {
        Kind::Bool => Sort::Bool,
        Kind::Integer(_) => Sort::Integer,
        Kind::Float(ty) => Sort::Float(*ty),
        Kind::Text => Sort::Text,
        Kind::List { .. } | Kind::Set(_) | Kind::Map { .. } => Sort::Collection,
        Kind::Opaque => Sort::Opaque,
    }
}

/// Tells apart rules that read alike.
pub fn address<T>(item: &T) -> usize {
    std::ptr::from_ref(item).addr()
}
