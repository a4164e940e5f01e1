//! The statements that a proof rests on, and the things that must stay possible under them.

use fraise_engine::solver::Lit;

use super::claim::Claim;
use super::place::Place;
use crate::model::{GroupRule, IntegerType, Label, Listed, Rule, When};

/// A statement that can be left out, to learn whether a conflict needs it.
#[derive(Clone)]
pub struct Premise<'a> {
    pub source: Source<'a>,
    /// Each side applies wherever its switch is true.
    pub sides: Vec<(Side, Lit)>,
}

impl Premise<'_> {
    /// Whether the premise has this side.
    pub fn has(&self, side: Side) -> bool {
        self.sides.iter().any(|&(own, _)| own == side)
    }
}

/// One of the things that a rule says. An explanation leaves out those that do not matter.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Whole,
    Lower,
    Upper,
    /// The field at this position must be provided.
    Field(usize),
}

/// Where a premise comes from.
#[derive(Clone)]
pub enum Source<'a> {
    /// A rule of a field.
    Rule(Applied<'a>),
    /// A rule of the record.
    Group(&'a GroupRule),
    /// The type at a place.
    Type(Place, Guarantee),
    /// The `each` and `keys` rules at a place mean anything at all, even inside `any` and `not`.
    Contents(Place),
}

impl<'a> Source<'a> {
    /// The rule's label, if the user wrote this premise as a rule.
    pub fn label(&self) -> Option<&'a Label> {
        match self {
            Source::Rule(applied) => Some(&applied.rule.label),
            Source::Group(rule) => Some(&rule.label),
            Source::Type(..) | Source::Contents(_) => None,
        }
    }

    /// What the premise is about, unless that is the whole record.
    pub fn place(&self) -> Option<&Place> {
        match self {
            Source::Rule(Applied { place, .. }) | Source::Type(place, _) | Source::Contents(place) => Some(place),
            Source::Group(_) => None,
        }
    }
}

/// A rule with the `all`, `each`, `keys` and `conditional` around it taken off.
#[derive(Clone)]
pub struct Applied<'a> {
    pub rule: &'a Rule,
    pub place: Place,
    /// It applies when all of these are true.
    pub conditions: Vec<&'a When>,
}

/// What a type guarantees without any rule.
#[derive(Clone, Copy, PartialEq)]
pub enum Guarantee {
    /// A value is never absent.
    NotOptional,
    /// A value is within the limits of this type, and on the whole side is not zero.
    Limits(IntegerType),
    /// An array has this many elements.
    Length(u64),
    /// The elements of a set, or the keys of a map, differ.
    Distinct,
}

/// Something that at least one valid value must do.
pub struct Goal<'a> {
    pub aim: Aim<'a>,
    /// The premise that the goal is written in. They are given up together.
    pub owner: Option<usize>,
    /// Demands the aim.
    pub lit: Lit,
}

/// The kinds of goal.
#[derive(Clone)]
pub enum Aim<'a> {
    /// Be valid.
    Exist,
    /// Provide the field at this position.
    Provide(usize),
    /// Hold an element in the collection at this place.
    Fill(Place),
    /// Make a condition true.
    Trigger(&'a When),
    /// Hold an entry of `enum_values` at this place.
    Use(Place, &'a Listed),
}

/// Whether `rule` is `required`, `not_null` or `present`, or holds one that applies to the same value.
pub fn is_about_presence(rule: &Rule) -> bool {
    match Claim::of(rule) {
        Claim::Provided | Claim::NotNull | Claim::Sent => true,
        Claim::Members(..) => false,
        _ => rule.kind.inner().iter().any(is_about_presence),
    }
}

/// The sides of a rule that is one premise.
pub fn sides(claim: Claim) -> &'static [Side] {
    let ends = match claim {
        Claim::Length(length) => (length.ends().0.is_some(), length.ends().1.is_some()),
        Claim::Range(range) => (range.lower.is_some(), range.upper.is_some()),
        _ => (false, false),
    };
    match ends {
        (true, true) => &[Side::Lower, Side::Upper],
        (true, false) => &[Side::Lower],
        (false, true) => &[Side::Upper],
        (false, false) => &[Side::Whole],
    }
}

/// Whether one word, such as `credit_card`, stands for rules that the user did not write out.
pub fn is_shorthand(rule: &Rule) -> bool {
    let (name, combinators) = (&rule.label.name, ["all", "any", "not", "each", "keys", "conditional"]);
    rule.kind.inner().iter().any(|inner| inner.label.name == *name) && !combinators.contains(&name.as_str())
}
