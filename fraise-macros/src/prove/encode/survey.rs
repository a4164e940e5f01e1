//! A first pass over a field's rules, which lists its premises and goals and sizes its collections.

use fraise_engine::solver::Lit;
use fraise_engine::theory::Fact;

use super::{Problem, address};
use crate::model::{Bound, Presence, Rule, RuleKind, When};
use crate::prove::place::{Part, Place};
use crate::prove::premise::{Aim, Applied, Goal, Side, Source, is_shorthand};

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

/// The rules around a rule.
#[derive(Clone)]
struct Surroundings<'a> {
    place: Place,
    conditions: Vec<&'a When>,
    /// Whether the number of `not`s is odd.
    is_negated: bool,
    /// Whether one of them is a shorthand, so that the user did not write this one.
    is_implied: bool,
    /// The outermost `any` or `not`, which is one premise with all that it holds.
    owner: Option<usize>,
}

impl<'a> Problem<'a> {
    /// Adds the premises and goals of the field at `index`.
    pub(super) fn survey(&mut self, index: usize) {
        let field = &self.record.fields[index];
        if field.ty.presence != Presence::Always {
            self.add_goal(Aim::Provide(index), None);
        }
        let around = Surroundings {
            place: Place::field(index),
            conditions: Vec::new(),
            is_negated: false,
            is_implied: false,
            owner: None,
        };
        for rule in &field.rules {
            self.survey_rule(rule, &around);
        }
    }

    fn survey_rule(&mut self, rule: &'a Rule, around: &Surroundings<'a>) {
        let mut inside = around.clone();
        inside.is_implied |= is_shorthand(rule);
        if around.owner.is_none() && !only_passes_on(&rule.kind) {
            let applied = Applied { rule, place: around.place.clone(), conditions: around.conditions.clone() };
            let premise = self.add_premise(Source::Rule(applied), sides(&rule.kind));
            self.rule_positions.insert(address(rule), premise);
            inside.owner = Some(premise);
        }
        self.take_census(&rule.kind, around);
        match &rule.kind {
            RuleKind::EnumValues(entries) if !around.is_negated && !around.is_implied => {
                for entry in entries {
                    self.add_goal(Aim::Use(around.place.clone(), entry), inside.owner);
                }
            }
            RuleKind::Conditional(when, _) => {
                self.condition_positions.insert(address(when), self.conditions.len());
                self.conditions.push((when, self.facts.input(Fact::Setting, &mut self.solver)));
                self.add_goal(Aim::Trigger(when), inside.owner);
                inside.conditions.push(when);
            }
            RuleKind::Not(_) => inside.is_negated ^= true,
            kind => inside.place.parts.extend(Part::entered_by(kind)),
        }
        for inner in rule.kind.inner() {
            self.survey_rule(inner, &inside);
        }
    }

    fn take_census(&mut self, rule: &RuleKind, &Surroundings { ref place, is_negated, .. }: &Surroundings) {
        match rule {
            RuleKind::Length(length) => {
                let (min, max) = length.ends();
                let forced = if is_negated { literal_length(max).map(|max| max + 1) } else { literal_length(min) };
                let census = self.census(place);
                census.longest = census.longest.max(forced.unwrap_or(0));
            }
            RuleKind::Unique if is_negated => self.census(place).witnesses += 2,
            RuleKind::CrossField(..) => {
                if let Some(collection) = place.outer() {
                    self.census(&collection).compares_members = true;
                }
            }
            RuleKind::Each(_) | RuleKind::Keys(_) => {
                self.census(place).witnesses += usize::from(is_negated);
                if self.census(place).contents.is_none() {
                    self.census(place).contents =
                        Some(self.add_premise(Source::Contents(place.clone()), &[Side::Whole]));
                    self.add_goal(Aim::Fill(place.clone()), None);
                }
            }
            _ => {}
        }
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

    /// The goal gets its literal once the rules are in the circuit.
    fn add_goal(&mut self, aim: Aim<'a>, owner: Option<usize>) {
        self.goals.push(Goal { aim, owner, lit: Lit::TRUE });
    }
}

/// Whether a rule does no more than apply the rules inside it, each of which can then be blamed alone.
pub fn only_passes_on(rule: &RuleKind) -> bool {
    matches!(rule, RuleKind::All(_) | RuleKind::Conditional(..) | RuleKind::Each(_) | RuleKind::Keys(_))
}

fn sides(rule: &RuleKind) -> &'static [Side] {
    let ends = match rule {
        RuleKind::Length(length) => (length.ends().0.is_some(), length.ends().1.is_some()),
        RuleKind::Range(range) => (range.lower.is_some(), range.upper.is_some()),
        _ => (false, false),
    };
    match ends {
        (true, true) => &[Side::Lower, Side::Upper],
        (true, false) => &[Side::Lower],
        (false, true) => &[Side::Upper],
        (false, false) => &[Side::Whole],
    }
}

/// One end of a `length` rule, if it is written as a number.
pub fn literal_length(bound: Option<&Bound>) -> Option<u128> {
    let Bound::Literal(number) = bound? else { return None };
    Some(number.to_integer()?.magnitude().min(u64::MAX.into()))
}
