//! Turns a group of fields into a circuit whose inputs are facts about their values.

mod collection;
mod comparison;
mod rules;
mod survey;

use std::collections::HashMap;

use fraise_engine::budget::{Budget, Work};
use fraise_engine::domain::{Constraint, Sort};
use fraise_engine::solver::{Lit, Outcome, Solver};
use fraise_engine::theory::{Fact, Facts, SubjectId};

use self::survey::Census;
pub use self::survey::literal_length;
use super::groups::Group;
use super::place::Place;
use super::premise::{Aim, Goal, Guarantee, Premise, Side, Source};
use crate::model::{Integer, Kind, Presence, Record, Type, Unit, When};

/// Once a circuit has taken this many steps, the rest of its rules are supposed to pass.
const LARGEST_CIRCUIT: usize = 5_000_000;

/// The steps that it takes to add one variable and its clauses.
const STEPS_PER_VARIABLE: usize = 60;

/// How many of the latest questions about a value are compared with a new one.
const QUESTIONS_RECALLED: usize = 100;

/// All that is known about one group of fields, ready to be questioned.
pub struct Problem<'a> {
    /// The rules in the order written, and what the types guarantee.
    pub premises: Vec<Premise<'a>>,
    /// What must be possible, unless dead rules are allowed.
    pub goals: Vec<Goal<'a>>,
    record: &'a Record,
    /// The positions in the record of the first subjects.
    fields: &'a [usize],
    solver: Solver,
    facts: Facts,
    /// By subject.
    values: Vec<Value<'a>>,
    censuses: Vec<Census>,
    /// Each condition, with the input that tells whether it is true.
    conditions: Vec<(&'a When, Lit)>,
    /// By the address of a rule, the position of its premise.
    rule_positions: HashMap<usize, usize>,
    /// By the address of a condition, its position.
    condition_positions: HashMap<usize, usize>,
    /// The steps taken for other things than variables.
    effort: usize,
}

/// What the encoding needs to know of a subject.
struct Value<'a> {
    ty: &'a Type,
    place: Place,
    /// What its type guarantees.
    guarantees: Lit,
    /// Inputs for the questions about it that only the running program can answer.
    unknowns: Vec<(String, Lit)>,
    /// For its elements and its keys, once rules look at them, the position in [`Facts::members`].
    members: [Option<usize>; 2],
}

impl<'a> Problem<'a> {
    pub fn new(record: &'a Record, group: &'a Group<'a>, budget: &mut Budget) -> Work<Self> {
        budget.spend(100)?;
        let mut problem = Problem {
            premises: Vec::new(),
            goals: Vec::new(),
            record,
            fields: &group.fields,
            solver: Solver::default(),
            facts: Facts::default(),
            values: Vec::new(),
            censuses: Vec::new(),
            conditions: Vec::new(),
            rule_positions: HashMap::new(),
            condition_positions: HashMap::new(),
            effort: 0,
        };
        for &field in &group.fields {
            problem.survey(field);
            problem.add_subject(&record.fields[field].ty, Place::field(field));
        }
        for subject in 0..group.fields.len() {
            problem.add_guarantees(subject);
        }
        for (when, holds) in problem.conditions.clone() {
            problem.define_condition(when, holds);
        }
        for (subject, &field) in group.fields.iter().enumerate() {
            for rule in &record.fields[field].rules {
                let demand = problem.demand(rule, subject);
                problem.solver.imply(Lit::TRUE, demand);
            }
        }
        for rule in &group.rules {
            problem.add_group_rule(rule);
        }
        for index in 0..problem.goals.len() {
            problem.goals[index].lit = problem.aim(&problem.goals[index].aim.clone());
        }
        budget.spend(problem.cost())?;
        Ok(problem)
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

    fn cost(&self) -> usize {
        self.effort + STEPS_PER_VARIABLE * self.solver.size()
    }

    fn is_full(&self) -> bool {
        self.cost() > LARGEST_CIRCUIT
    }

    fn subject_of(&self, field: usize) -> SubjectId {
        self.fields.binary_search(&field).unwrap_or(0)
    }

    fn is_present(&self, subject: SubjectId) -> Lit {
        self.facts.subjects[subject].is_present
    }

    fn is_provided(&self, field: usize) -> Lit {
        self.is_present(self.subject_of(field))
    }

    fn meets(&mut self, subject: SubjectId, constraint: Constraint) -> Lit {
        self.facts.input(Fact::Meets(subject, constraint), &mut self.solver)
    }

    /// An input that may be true or false, but is the same wherever `question` is asked of `subject`.
    fn unknown(&mut self, subject: SubjectId, question: String) -> Lit {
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

    fn add_premise(&mut self, source: Source<'a>, sides: &[Side]) -> usize {
        let sides = sides.iter().map(|&side| (side, self.facts.input(Fact::Setting, &mut self.solver))).collect();
        self.premises.push(Premise { source, sides });
        self.premises.len() - 1
    }

    /// Demands of each side of a premise what `demand` says, wherever that side applies.
    fn switched(&mut self, premise: usize, demand: &dyn Fn(&mut Self, Side) -> Lit) -> Lit {
        let mut parts = Vec::new();
        for (side, switch) in self.premises[premise].sides.clone() {
            let demanded = demand(self, side);
            parts.push(self.solver.given(switch, demanded));
        }
        self.solver.all(parts)
    }

    fn add_guarantees(&mut self, subject: SubjectId) {
        let ty = self.values[subject].ty;
        let mut guarantees = Vec::new();
        if ty.presence == Presence::Always {
            guarantees.push(self.guarantee(subject, Guarantee::NotOptional, &[Side::Whole]));
        }
        match ty.kind {
            Kind::Integer(integer) => {
                let sides = [Side::Lower, Side::Upper, Side::Whole];
                let has_gap = integer.nonzero && integer.is_signed();
                guarantees.push(self.guarantee(
                    subject,
                    Guarantee::Limits(integer),
                    &sides[..2 + usize::from(has_gap)],
                ));
            }
            Kind::List { length: Some(length), .. } => {
                guarantees.push(self.guarantee(subject, Guarantee::Length(length), &[Side::Whole]));
            }
            Kind::Set(_) | Kind::Map { .. } if !self.is_full() && self.can_be_forced_to_grow(subject) => {
                guarantees.push(self.guarantee(subject, Guarantee::Distinct, &[Side::Whole]));
            }
            _ => {}
        }
        self.values[subject].guarantees = self.solver.all(guarantees);
        self.solver.imply(Lit::TRUE, self.values[subject].guarantees);
    }

    fn add_subject(&mut self, ty: &'a Type, place: Place) -> SubjectId {
        let sort = sort_of(&ty.kind);
        let is_nan = if matches!(sort, Sort::Float(_) | Sort::Opaque) { self.solver.input() } else { Lit::FALSE };
        self.values.push(Value { ty, place, guarantees: Lit::TRUE, unknowns: Vec::new(), members: [None; 2] });
        self.facts.add_subject(sort, self.solver.input(), is_nan)
    }

    /// Demands of `subject` what its type guarantees. All values at one place share the premise.
    fn guarantee(&mut self, subject: SubjectId, guarantee: Guarantee, sides: &[Side]) -> Lit {
        let place = &self.values[subject].place;
        let is_same =
            |known: &Premise| matches!(&known.source, Source::Type(at, made) if *made == guarantee && at == place);
        let searched = if place.parts.is_empty() { &[] } else { &self.premises[..] };
        self.effort += searched.len();
        let known = searched.iter().position(is_same);
        let source = Source::Type(place.clone(), guarantee);
        let premise = known.unwrap_or_else(|| self.add_premise(source, sides));
        self.switched(premise, &|problem, side| match (guarantee, side) {
            (Guarantee::NotOptional, _) => problem.is_present(subject),
            (Guarantee::Limits(ty), Side::Lower) => !problem.meets(subject, Constraint::Less(ty.min().into())),
            (Guarantee::Limits(ty), Side::Upper) => !problem.meets(subject, Constraint::Greater(ty.max().into())),
            (Guarantee::Limits(_), _) => {
                !problem.meets(subject, Constraint::AmongIntegers(vec![Integer::new(false, 0)]))
            }
            (Guarantee::Length(length), _) => {
                let reaches = problem.reaches(subject, Unit::Natural, length.into());
                let passes = problem.reaches(subject, Unit::Natural, u128::from(length) + 1);
                problem.solver.all(vec![reaches, !passes])
            }
            (Guarantee::Distinct, _) => problem.members_differ(subject),
        })
    }

    /// Whether the length of `subject` is `length` or more.
    fn reaches(&mut self, subject: SubjectId, unit: Unit, length: u128) -> Lit {
        if length == 0 { Lit::TRUE } else { self.meets(subject, Constraint::LengthAtLeast(unit, length)) }
    }

    fn aim(&mut self, aim: &Aim<'a>) -> Lit {
        match aim {
            Aim::Exist => Lit::TRUE,
            Aim::Provide(field) => self.is_provided(*field),
            Aim::Fill(place) => self.somewhere(place, &|problem, subject| problem.reaches(subject, Unit::Natural, 1)),
            Aim::Trigger(when) => self.is_true(when),
            Aim::Use(place, entry) => {
                self.somewhere(place, &|problem, subject| problem.is_among(subject, &[&entry.value], true))
            }
        }
    }
}

fn sort_of(kind: &Kind) -> Sort {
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
fn address<T>(item: &T) -> usize {
    std::ptr::from_ref(item).addr()
}
