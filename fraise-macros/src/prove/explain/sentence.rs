//! Joins what the premises say into a sentence, and adds what that leaves to be worked out.

use super::clause::{Clause, Narrator};
use super::spell;
use crate::diagnostics::joined;
use crate::model::{Bound, Condition, Kind};
use crate::prove::claim::Claim;
use crate::prove::premise::{Aim, Premise, Side, Source};

/// The most premises to put into words. The rest are only marked.
const MOST_TOLD: usize = 12;

/// All that follows the headline.
pub fn reasons(narrator: &mut Narrator, premises: &[&Premise]) -> String {
    let conflict = narrator.conflict;
    let (told, untold) = premises.split_at(premises.len().min(MOST_TOLD));
    let (consequences, others) = told.split_at(told.partition_point(|premise| conflict.is_consequence(premise)));
    let consequences = clauses(narrator, consequences);
    let mut others = clauses(narrator, others);
    if let count @ 1.. = untold.iter().filter(|premise| premise.source.label().is_some()).count() {
        others.push(format!("{} the rest", spell::amount(count as u128, Some(["more rule does", "more rules do"]))));
    }
    let is_opposition = narrator.focus.is_some() || matches!(conflict.aims[0], Aim::Exist);
    let reasons = match (consequences.is_empty(), others.is_empty(), &conflict.aims[0]) {
        (true, true, Aim::Trigger(when)) if matches!(when.condition, Condition::And(_)) => {
            "its parts exclude each other".to_owned()
        }
        (true, true, _) => "no value can meet it".to_owned(),
        (true, false, Aim::Use(..)) => joined(others, ", and"),
        (true, false, _) => joined(others, if is_opposition && untold.is_empty() { ", but" } else { ", and" }),
        (false, true, _) => format!("then {}", joined(consequences, ", but")),
        (false, false, _) => format!("then {}, but {}", joined(consequences, " and"), joined(others, " and")),
    };
    reasons + &conclusion(narrator, premises)
}

/// One clause for each premise, or for neighbours that are the same rule on different fields.
fn clauses(narrator: &mut Narrator, premises: &[&Premise]) -> Vec<String> {
    let mut clauses = Vec::new();
    for run in premises.chunk_by(|left, right| name(left).is_some() && name(left) == name(right)) {
        let told: Vec<Clause> = run.iter().map(|premise| narrator.clause(premise)).collect();
        let demands: Option<Vec<String>> = told.iter().map(|clause| clause.demand.clone()).collect();
        if let (Some(name), Some(demands), 2..) = (name(run[0]), demands, run.len()) {
            clauses.push(format!("`{name}` needs {}", joined(demands, " and")));
            continue;
        }
        for (index, clause) in told.into_iter().enumerate() {
            let is_another =
                index > 0 && clause.opens_with_rule && run[index - 1].source.place() == run[index].source.place();
            clauses.push(if is_another { format!("another {}", clause.text) } else { clause.text });
        }
    }
    clauses
}

/// The name of a field's rule.
fn name<'a>(premise: &Premise<'a>) -> Option<&'a str> {
    if let Source::Rule(applied) = &premise.source { Some(&applied.rule.label.name) } else { None }
}

fn conclusion(narrator: &Narrator, premises: &[&Premise]) -> String {
    match narrator.conflict.shortage {
        Some(1) => ". Only 1 value is possible".to_owned(),
        Some(count @ 2..) => format!(". Only {count} different values are possible"),
        _ => gap_without_values(narrator, premises).unwrap_or_default(),
    }
}

/// For bounds that do not cross, and yet leave no value of their type.
fn gap_without_values(narrator: &Narrator, premises: &[&Premise]) -> Option<String> {
    let place = premises.first()?.source.place()?;
    let (mut lower, mut upper) = (None, None);
    for premise in premises {
        let Source::Rule(applied) = &premise.source else { return None };
        let (Claim::Range(range), true) = (Claim::of(applied.rule), applied.place == *place) else { return None };
        for (side, limit, end) in [(Side::Lower, &range.lower, &mut lower), (Side::Upper, &range.upper, &mut upper)] {
            if let (true, Some(Bound::Literal(number))) = (premise.has(side), limit.as_ref().map(|limit| &limit.bound))
            {
                *end = Some(number);
            }
        }
    }
    let ty = match &place.ty(narrator.record).kind {
        Kind::Integer(ty) => ty.to_string(),
        Kind::Float(ty) => ty.to_string(),
        _ => return None,
    };
    match (lower, upper) {
        _ if !narrator.is_about_any_value() => None,
        (Some(lower), Some(upper)) => (lower < upper).then(|| format!(". No `{ty}` lies between them")),
        (Some(_), None) => Some(format!(". No `{ty}` is that large")),
        (None, _) => Some(format!(". No `{ty}` is that small")),
    }
}
