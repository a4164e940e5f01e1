//! Bounds held in constants, whose values only rustc knows.
//!
//! Bounds on one line leave no value exactly when two of them do. So each such bound gets a
//! `const` assertion against every opposite bound on the same value.

mod bounds;
mod term;

use fraise_engine::budget::Budget;

use self::bounds::{Limit, Measure};
use super::claim::Claim;
use super::explain::Headline;
use super::place::{Part, Place};
use super::premise::Aim;
use crate::model::assertion::{Assertion, Clash, Scale};
use crate::model::{Bound, Input, Kind, Presence, Record, Rule};

/// Adds the assertions for the field at `index`.
pub fn assert_bounds(
    input: &Input,
    record: &Record,
    index: usize,
    budget: &mut Budget,
    assertions: &mut Vec<Assertion>,
) {
    let field = &record.fields[index];
    if !field.rules.iter().any(has_code_as_bound) {
        return;
    }
    let rules = flattened(&field.rules);
    let is_required =
        field.ty.presence == Presence::Always || rules.iter().any(|rule| matches!(Claim::of(rule), Claim::Provided));
    let mut auditor = Auditor { input, record, budget, assertions };
    let place = Place::field(index);
    if input.settings.allow_dead_rules && !is_required {
        return;
    }
    let limits = auditor.audit(&rules, &place, &Headline::no_value(record, index), None);
    if input.settings.allow_dead_rules {
        return;
    }
    auditor.audit_members(&rules, &place);
    for rule in &rules {
        if let (Claim::Conditional(when, then), true) = (Claim::of(rule), is_required) {
            auditor.audit(&flattened(then), &place, &Headline::of(record, &[Aim::Trigger(when)]), Some(&limits));
        }
    }
}

fn has_code_as_bound(rule: &Rule) -> bool {
    rule.kind.bounds().iter().any(|(_, bound)| matches!(bound, Bound::Expression(_)))
        || rule.kind.inner().iter().any(has_code_as_bound)
}

/// `rules`, with the rules of each `all` in its stead.
fn flattened(rules: &[Rule]) -> Vec<&Rule> {
    let mut flat = Vec::new();
    for rule in rules {
        match Claim::of(rule) {
            Claim::All(inner) => flat.append(&mut flattened(inner)),
            _ => flat.push(rule),
        }
    }
    flat
}

struct Auditor<'a> {
    input: &'a Input,
    record: &'a Record,
    budget: &'a mut Budget,
    assertions: &'a mut Vec<Assertion>,
}

impl Auditor<'_> {
    /// Bounds that no element meets leave the collection empty, unless an element can be absent.
    fn audit_members(&mut self, rules: &[&Rule], collection: &Place) {
        for part in [Part::Elements, Part::Keys] {
            let mut inner = Vec::new();
            for rule in rules {
                if matches!(Claim::of(rule), Claim::Members(entered, _) if entered == part) {
                    inner.append(&mut flattened(rule.kind.inner()));
                }
            }
            if inner.is_empty() {
                continue;
            }
            let place = collection.enter(part);
            if place.ty(self.record).presence == Presence::Always {
                self.audit(&inner, &place, &Headline::of(self.record, &[Aim::Fill(collection.clone())]), None);
            }
            self.audit_members(&inner, &place);
        }
    }

    /// Asserts that the bounds in `rules` agree with each other and with `outer`, and returns them all.
    fn audit(&mut self, rules: &[&Rule], place: &Place, headline: &Headline, outer: Option<&[Limit]>) -> Vec<Limit> {
        let kind = &place.ty(self.record).kind;
        let is_outermost = outer.is_none();
        let mut limits = outer.map_or_else(Vec::new, <[Limit]>::to_vec);
        // An entry needs to be of use only somewhere, not under every condition.
        limits.retain(|limit| limit.headline.is_none());
        let mut own = if is_outermost { bounds::of_type(kind) } else { Vec::new() };
        for rule in rules {
            own.append(&mut bounds::of_rule(rule, kind, self.input));
        }
        // Patterns and lists are measured only at the end that a constant stands against.
        let mut opposites: Vec<(Measure, bool)> = Vec::new();
        for limit in limits.iter().chain(&own) {
            if limit.is_computed && !opposites.contains(&(limit.measure, !limit.is_lower)) {
                opposites.push((limit.measure, !limit.is_lower));
            }
        }
        for (measure, is_lower) in opposites {
            for rule in rules {
                own.extend(bounds::of_shape(rule, measure, is_lower, self.budget));
                if is_outermost && !self.input.settings.allow_dead_rules {
                    own.extend(bounds::of_entries(rule, measure, is_lower, place, self.record));
                }
            }
        }
        // The bounds that the macro knows come first, so that an error stands at one that it does not.
        for is_computed in [false, true] {
            for limit in own.iter().filter(|limit| limit.is_computed == is_computed) {
                if self.budget.spend(2_000 * limits.len()).is_ok() {
                    self.assert_against(limit, &limits, kind, headline);
                    limits.push(limit.clone());
                }
            }
        }
        limits
    }

    fn assert_against(&mut self, limit: &Limit, others: &[Limit], kind: &Kind, headline: &Headline) {
        let scale = match (limit.measure, kind) {
            (Measure::Length(_), _) => Scale::Lengths,
            (Measure::Value, Kind::Integer(_)) => Scale::Integers,
            (Measure::Value, Kind::Float(_)) => Scale::Floats,
            (Measure::Value, _) => Scale::Opaque,
        };
        let mut clashes = Vec::new();
        for other in others {
            if other.measure == limit.measure
                && other.is_lower != limit.is_lower
                && (limit.is_computed || other.is_computed)
            {
                let (lower, upper) = if limit.is_lower { (limit, other) } else { (other, limit) };
                let headline = other.headline.as_ref().unwrap_or(&headline.text);
                let opening = |limit: &Limit| limit.rule.as_ref().map(|name| format!("`{name}` ")).unwrap_or_default();
                // Rules of one kind need their name only once.
                let objector = if upper.rule == lower.rule { String::new() } else { opening(upper) };
                let words = [
                    format!("{headline}: {}{}", opening(lower), lower.words[0]),
                    format!("{}, but {objector}{}", lower.words[1], upper.words[0]),
                    upper.words[1].clone(),
                ];
                clashes.push(Clash { lower: lower.end.clone(), upper: upper.end.clone(), scale, words });
            }
        }
        if let (Some(span), false) = (limit.span, clashes.is_empty()) {
            self.assertions.push(Assertion { span, clashes });
        }
    }
}
