//! What it takes to pass each rule, and what it takes to fail it.
//!
//! The two are built apart, so that what the macro cannot see is free to do either.

use fraise_engine::domain::Constraint;
use fraise_engine::solver::Lit;
use fraise_engine::text::{Outline, UNBOUNDED};
use fraise_engine::theory::SubjectId;

use super::survey::{literal_length, only_passes_on};
use super::{Problem, address};
use crate::model::{Bound, GroupKind, GroupRule, Length, Operator, Range, Rule, RuleKind, Unit};
use crate::prove::outline;
use crate::prove::place::Part;
use crate::prove::premise::{Side, Source};

/// What is asked of a rule.
#[derive(Clone, Copy, PartialEq)]
pub enum Want {
    /// To pass, as far as its premises apply.
    Premises,
    Pass,
    Fail,
}

impl<'a> Problem<'a> {
    /// Demands that `subject` pass `rule`, as far as its premises apply.
    pub(super) fn demand(&mut self, rule: &'a Rule, subject: SubjectId) -> Lit {
        self.rule(rule, subject, Want::Premises)
    }

    fn rule(&mut self, rule: &'a Rule, subject: SubjectId, want: Want) -> Lit {
        if self.is_full() {
            return Lit::TRUE;
        }
        if want != Want::Premises || only_passes_on(&rule.kind) {
            return self.side_of_rule(rule, Side::Whole, subject, want);
        }
        let Some(&premise) = self.rule_positions.get(&address(rule)) else { return Lit::TRUE };
        self.switched(premise, &|problem, side| problem.side_of_rule(rule, side, subject, Want::Pass))
    }

    /// Demands that every one of `rules` pass, or that one fail.
    pub(super) fn rules(&mut self, rules: &'a [Rule], subject: SubjectId, want: Want) -> Lit {
        let parts = self.each_rule(rules, subject, want);
        self.solver.join(want != Want::Fail, parts)
    }

    fn each_rule(&mut self, rules: &'a [Rule], subject: SubjectId, want: Want) -> Vec<Lit> {
        rules.iter().map(|rule| self.rule(rule, subject, want)).collect()
    }

    fn side_of_rule(&mut self, rule: &'a Rule, side: Side, subject: SubjectId, want: Want) -> Lit {
        let passes = want != Want::Fail;
        let (applies, outcome) = match &rule.kind {
            RuleKind::Required => return self.is_present(subject).is(passes),
            RuleKind::All(rules) => return self.rules(rules, subject, want),
            RuleKind::Any(rules) => {
                let options = self.each_rule(rules, subject, want);
                return self.solver.join(!passes, options);
            }
            RuleKind::Conditional(when, rules) => (self.is_true(when), self.rules(rules, subject, want)),
            _ => (self.is_present(subject), self.rule_on_value(rule, side, subject, want)),
        };
        self.where_applicable(applies, outcome, passes)
    }

    /// A rule passes where it does not apply, and can fail only where it does.
    fn where_applicable(&mut self, applies: Lit, outcome: Lit, passes: bool) -> Lit {
        if passes { self.solver.given(applies, outcome) } else { self.solver.all(vec![applies, outcome]) }
    }

    /// The outcome for a value that is present.
    fn rule_on_value(&mut self, rule: &'a Rule, side: Side, subject: SubjectId, want: Want) -> Lit {
        let passes = want != Want::Fail;
        match &rule.kind {
            RuleKind::Length(length) => self.length(length, side, subject, passes),
            RuleKind::Range(range) => self.range(range, side, subject, passes),
            RuleKind::MultipleOf(Bound::Literal(factor)) => {
                let divides = self.meets(subject, Constraint::MultipleOf(factor.clone()));
                self.unless_nan(subject, divides.is(passes), passes)
            }
            RuleKind::EnumValues(entries) => {
                self.is_among(subject, &entries.iter().map(|entry| &entry.value).collect::<Vec<_>>(), passes)
            }
            RuleKind::CrossField(operator, other) => {
                let other = self.subject_of(other.index);
                let outcome = self.compare_subjects(subject, *operator, other, passes);
                self.where_applicable(self.is_present(other), outcome, passes)
            }
            RuleKind::Not(inner) => self.rule(inner, subject, if passes { Want::Fail } else { Want::Pass }),
            RuleKind::Each(rules) => self.each(rules, subject, Part::Elements, want),
            RuleKind::Keys(rules) => self.each(rules, subject, Part::Keys, want),
            RuleKind::Unique => self.unique(subject, passes),
            kind => outline::of(kind).map_or(Lit::TRUE, |outline| self.outline(outline, kind, subject, passes)),
        }
    }

    fn length(&mut self, length: &Length, side: Side, subject: SubjectId, passes: bool) -> Lit {
        let (min, max) = length.ends();
        let mut parts = Vec::new();
        for (end, bound) in [(Side::Lower, min), (Side::Upper, max)] {
            if bound.is_some() && (side == end || side == Side::Whole) {
                parts.push(match literal_length(bound) {
                    Some(min) if end == Side::Lower => self.reaches(subject, length.unit, min).is(passes),
                    Some(max) => self.reaches(subject, length.unit, max + 1).is(!passes),
                    None => Lit::TRUE,
                });
            }
        }
        self.solver.join(passes, parts)
    }

    fn range(&mut self, range: &Range, side: Side, subject: SubjectId, passes: bool) -> Lit {
        let mut parts = Vec::new();
        for (_, operator, bound) in range.comparisons() {
            let end = if matches!(operator, Operator::Gt | Operator::Gte) { Side::Lower } else { Side::Upper };
            if side == end || side == Side::Whole {
                parts.push(match bound {
                    Bound::Literal(number) => self.compare_with_number(subject, operator, number, passes),
                    Bound::Expression(_) => Lit::TRUE,
                });
            }
        }
        self.solver.join(passes, parts)
    }

    fn outline(&mut self, outline: Outline, rule: &RuleKind, subject: SubjectId, passes: bool) -> Lit {
        self.effort += outline::cost(rule);
        let mut parts = vec![self.reaches(subject, Unit::Natural, outline.chars.min).is(passes)];
        if outline.chars.max != UNBOUNDED {
            parts.push(self.reaches(subject, Unit::Natural, outline.chars.max + 1).is(!passes));
        }
        for automaton in outline.automata {
            parts.push(self.meets(subject, Constraint::Matches(automaton)).is(passes));
        }
        if !outline.is_exact {
            let rest = match rule {
                RuleKind::Checksum(checksum) => self.meets(subject, Constraint::Checksum(*checksum)).is(passes),
                RuleKind::Format(format) => self.unknown(subject, format.name().to_owned()).is(passes),
                _ => Lit::TRUE,
            };
            parts.push(rest);
        }
        self.solver.join(passes, parts)
    }

    pub(super) fn add_group_rule(&mut self, rule: &'a GroupRule) {
        let provided: Vec<Lit> = rule.kind.members().iter().map(|member| self.is_provided(member.index)).collect();
        let sides = match &rule.kind {
            GroupKind::OneOf { .. } => vec![Side::Lower, Side::Upper],
            GroupKind::AnyOf(_) => vec![Side::Lower],
            GroupKind::AtMostOne(_) => vec![Side::Upper],
            GroupKind::ConditionalRequired { required, .. } | GroupKind::RequiredIfAbsent { required, .. } => {
                required.iter().map(|field| Side::Field(field.index)).collect()
            }
            GroupKind::Custom { .. } => return,
        };
        let premise = self.add_premise(Source::Group(rule), &sides);
        let demand = self.switched(premise, &|problem, side| match side {
            Side::Field(field) => {
                let triggered = provided[0].is(matches!(rule.kind, GroupKind::ConditionalRequired { .. }));
                problem.solver.given(triggered, problem.is_provided(field))
            }
            Side::Upper => problem.solver.at_most_one(&provided),
            Side::Lower | Side::Whole => problem.solver.any(provided.clone()),
        });
        self.solver.imply(Lit::TRUE, demand);
    }
}
