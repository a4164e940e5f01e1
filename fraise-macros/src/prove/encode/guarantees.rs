//! What the type of a value guarantees without any rule.

use fraise_engine::domain::Constraint;
use fraise_engine::solver::Lit;
use fraise_engine::theory::SubjectId;

use super::Problem;
use crate::model::{Integer, Kind, Presence, Unit};
use crate::prove::premise::{Guarantee, Premise, Side, Source};

impl Problem<'_> {
    pub(super) fn add_guarantees(&mut self, subject: SubjectId) {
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
}
