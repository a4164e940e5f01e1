//! Puts a conflict into the user's own terms: what cannot be, then what each rule says.

mod clause;
pub mod spell;

use self::clause::Narrator;
use super::budget::Budget;
use super::conflict::{Conflict, is_about_presence};
use super::groups::members;
use super::place::Place;
use super::premise::{Aim, Guarantee, Premise, Side, Source};
use crate::diagnostics::{Diagnostics, Origin};
use crate::model::{Bound, Condition, Kind, Label, Record, Rule, RuleKind, When};

/// The most premises to put into words. The rest are only marked.
const MOST_CLAUSES: usize = 8;

/// Gives the explanation at one place, and a short mark at each other rule that takes part.
pub fn report(record: &Record, conflict: &Conflict, budget: &mut Budget, diagnostics: &mut Diagnostics) {
    let field = only_field(conflict);
    let mut premises: Vec<&Premise> = Vec::new();
    for turn in 0..=LAST_TURN {
        premises.extend(conflict.premises.iter().filter(|premise| turn_of(premise) == turn));
    }
    let mut labels: Vec<&Label> = premises.iter().filter_map(|premise| premise.source.label()).collect();
    let Headline { text, topic, focus } = match field {
        Some(field) => Headline::no_value(record, field),
        None => Headline::of(record, &conflict.aims),
    };
    // Of a value that is there, it goes without saying that it is not absent.
    premises.retain(|premise| {
        !matches!(&premise.source, Source::Type(place, Guarantee::NotOptional) if !is_presence_at_issue(conflict, place))
    });

    let mut narrator = Narrator { record, conflict, focus, unit_named: None, budget };
    let clauses = premises.iter().take(MOST_CLAUSES).map(|premise| narrator.clause(premise)).collect();
    let is_opposition = field.is_some() || matches!(conflict.aims[0], Aim::Exist | Aim::Fill(_));
    let reasons = sentence(clauses, premises.len().saturating_sub(MOST_CLAUSES), is_opposition);
    let origin = main_origin(record, &conflict.aims[0], &mut labels);
    diagnostics.error_at(origin, format_args!("{text}: {reasons}{}", conclusion(record, conflict, &premises)));
    for Label { name, origin, .. } in labels {
        diagnostics.error_at(origin, format_args!("this `{name}` is part of the conflict over {topic}"));
    }
    for aim in &conflict.aims[1..] {
        if let Aim::Use(_, entry) = aim {
            diagnostics.error_at(&entry.origin, format_args!("this entry is part of the conflict over {topic}"));
        }
    }
}

/// What cannot be.
pub struct Headline {
    pub text: String,
    /// How a mark refers back to it.
    topic: String,
    /// What "it" means in the reasons.
    focus: Option<Place>,
}

impl Headline {
    pub fn no_value(record: &Record, field: usize) -> Self {
        let topic = spell::field(record, field);
        Headline { text: format!("no value of {topic} can be valid"), topic, focus: Some(Place::field(field)) }
    }

    /// For one aim, or several of a kind.
    pub fn of(record: &Record, aims: &[Aim]) -> Self {
        let (mut fields, mut entries) = (Vec::new(), Vec::new());
        for aim in aims {
            match aim {
                Aim::Provide(field) => fields.push(spell::field(record, *field)),
                Aim::Use(_, entry) => entries.push(spell::literal(&entry.value)),
                _ => {}
            }
        }
        let (topic, focus) = match &aims[0] {
            Aim::Exist => (format!("`{}`", record.name), None),
            Aim::Provide(_) => (spell::list(fields, "and"), None),
            Aim::Fill(place) | Aim::Use(place, _) => (spell::place(record, place, "a"), Some(place.clone())),
            Aim::Trigger(when) => (format!("`{}`", spell::condition(record, &when.condition)), None),
        };
        let text = match &aims[0] {
            Aim::Exist => format!("no value of {topic} can be valid"),
            Aim::Provide(_) => format!("{topic} can never be provided"),
            Aim::Fill(place) if matches!(place.ty(record).kind, Kind::Map { .. }) => {
                format!("{topic} can never hold an entry")
            }
            Aim::Fill(_) => format!("{topic} can never hold an element"),
            Aim::Use(..) => format!("{topic} can never be {}", spell::list(entries, "or")),
            Aim::Trigger(_) => format!("{topic} is never true"),
        };
        Headline { text, topic, focus }
    }
}

/// The field whose own rules leave it no value, whatever the other fields hold.
fn only_field(conflict: &Conflict) -> Option<usize> {
    let field = match conflict.aims[..] {
        [Aim::Exist] => conflict.premises.first()?.source.place()?.field,
        [Aim::Provide(field)] => field,
        _ => return None,
    };
    let is_own = |premise: &Premise| match &premise.source {
        Source::Rule(applied) => {
            applied.place.field == field
                && applied.conditions.is_empty()
                && !any_within(applied.rule, &|rule| {
                    matches!(rule, RuleKind::CrossField(..) | RuleKind::Conditional(..))
                })
                && !(matches!(conflict.aims[0], Aim::Provide(_))
                    && applied.place.parts.is_empty()
                    && is_about_presence(applied.rule))
        }
        source => source.place().is_some_and(|place| place.field == field),
    };
    conflict.premises.iter().all(is_own).then_some(field)
}

fn any_within(rule: &Rule, test: &dyn Fn(&RuleKind) -> bool) -> bool {
    test(&rule.kind) || rule.kind.inner().iter().any(|inner| any_within(inner, test))
}

/// Whether the conflict speaks of the presence of the values at `place`, and not only of what they are.
fn is_presence_at_issue(conflict: &Conflict, place: &Place) -> bool {
    let asks = |when: &When| place.parts.is_empty() && asks_presence(&when.condition, place.field);
    let is_guarantee = |premise: &Premise| matches!(premise.source, Source::Type(_, Guarantee::NotOptional));
    conflict.premises.iter().all(is_guarantee)
        || matches!(conflict.aims[0], Aim::Trigger(when) if asks(when))
        || conflict.premises.iter().any(|premise| match &premise.source {
            Source::Group(rule) => {
                place.parts.is_empty() && members(rule).iter().any(|member| member.index == place.field)
            }
            Source::Rule(applied) => {
                applied.conditions.iter().any(|when| asks(when))
                    || (applied.place == *place && is_about_presence(applied.rule))
            }
            _ => false,
        })
}

fn asks_presence(condition: &Condition, field: usize) -> bool {
    match condition {
        Condition::Provided(asked) => asked.index == field,
        Condition::Compare { .. } => false,
        Condition::Not(inner) => asks_presence(inner, field),
        Condition::And(parts) | Condition::Or(parts) => parts.iter().any(|part| asks_presence(part, field)),
    }
}

const LAST_TURN: usize = 4;

/// When a premise is told: what must be there, the shapes of texts, other rules, group rules, types.
fn turn_of(premise: &Premise) -> usize {
    match &premise.source {
        Source::Type(_, Guarantee::NotOptional) => 0,
        Source::Rule(applied) => match applied.rule.kind {
            RuleKind::Required if applied.conditions.is_empty() => 0,
            RuleKind::Pattern(_) | RuleKind::Format(_) | RuleKind::Checksum(_) | RuleKind::Substring(..) => 1,
            _ => 2,
        },
        Source::Group(_) => 3,
        _ => LAST_TURN,
    }
}

/// The dead entry or condition, or else the last rule, which is then taken from `labels`.
fn main_origin<'a>(record: &'a Record, aim: &Aim<'a>, labels: &mut Vec<&'a Label>) -> &'a Origin {
    match aim {
        Aim::Use(_, entry) => &entry.origin,
        Aim::Trigger(when) => &when.origin,
        _ => labels.pop().map_or(&record.origin, |label| &label.origin),
    }
}

fn sentence(mut clauses: Vec<String>, untold: usize, is_opposition: bool) -> String {
    let last = match untold {
        0 => clauses.pop().unwrap_or_else(|| "no values at all can meet it".to_owned()),
        _ => format!(
            "{} the rest",
            if untold == 1 { "1 more rule does".to_owned() } else { format!("{untold} more rules do") }
        ),
    };
    let joint = if is_opposition && untold == 0 { "but" } else { "and" };
    if clauses.is_empty() { last } else { format!("{}, {joint} {last}", clauses.join(", ")) }
}

/// What the reasons leave for the reader to work out.
fn conclusion(record: &Record, conflict: &Conflict, premises: &[&Premise]) -> String {
    match (conflict.shortage, gap_without_values(record, premises)) {
        (Some(1), _) => ". Only 1 value is possible".to_owned(),
        (Some(count @ 2..), _) => format!(". Only {count} different values are possible"),
        (_, Some(name)) => format!(". No `{name}` lies there"),
        _ => String::new(),
    }
}

/// The name of a type that has no value within bounds that do not cross.
fn gap_without_values(record: &Record, premises: &[&Premise]) -> Option<String> {
    let place = premises.first()?.source.place()?;
    let (mut lower, mut upper) = (None, None);
    for premise in premises {
        let Source::Rule(applied) = &premise.source else { return None };
        let (RuleKind::Range(range), true) = (&applied.rule.kind, applied.place == *place) else { return None };
        for (side, limit, end) in [(Side::Lower, &range.lower, &mut lower), (Side::Upper, &range.upper, &mut upper)] {
            if let (true, Some(Bound::Literal(number))) = (premise.has(side), limit.as_ref().map(|limit| &limit.bound))
            {
                *end = Some(number);
            }
        }
    }
    match &place.ty(record).kind {
        _ if lower.zip(upper).is_some_and(|(lower, upper)| lower > upper) => None,
        Kind::Integer(ty) => Some(ty.to_string()),
        Kind::Float(ty) => Some(ty.to_string()),
        _ => None,
    }
}
