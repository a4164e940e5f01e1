//! The values that one field or element can take under a list of tests.
//!
//! Every answer errs on one side only: a count may be too high and a least value too low, so
//! "there is no such value" is always true.

mod float;
mod integer;
mod opaque;
mod point;
mod stride;

use self::float::Floats;
use self::integer::Integers;
use self::opaque::Opaque;
pub use self::opaque::loosened;
pub use self::point::{Floor, Point};
use crate::budget::{Budget, Work};
use crate::format::Checksum;
use crate::number::{FloatType, Integer, Number};
use crate::text::{Automaton, Texts};
use crate::unit::Unit;

/// Something that is true or false of a value that is present and is not NaN.
#[derive(PartialEq)]
pub enum Constraint {
    Less(Number),
    Greater(Number),
    MultipleOf(Number),
    /// Ascending, without repeats.
    AmongIntegers(Vec<Integer>),
    /// Ascending, without repeats.
    AmongTexts(Vec<String>),
    LengthAtLeast(Unit, u128),
    Matches(Automaton),
    Checksum(Checksum),
}

/// A constraint, and whether the value is to meet it or to break it.
pub type Test<'a> = (&'a Constraint, bool);

/// The kinds of value, as far as they differ in which values there are.
#[derive(Clone, Copy, PartialEq)]
pub enum Sort {
    Bool,
    Integer,
    Float(FloatType),
    Text,
    Collection,
    Opaque,
}

impl Sort {
    /// Whether the prover knows what equality and order mean for these values.
    pub fn is_plain(self) -> bool {
        !matches!(self, Sort::Collection | Sort::Opaque)
    }
}

/// The values of one sort that pass some tests.
pub enum Domain<'a> {
    Integers(Integers<'a>),
    Floats(Floats),
    Texts(Texts<'a>),
    Opaque(Opaque<'a>),
}

impl<'a> Domain<'a> {
    pub fn new(sort: Sort, tests: &[Test<'a>]) -> Self {
        match sort {
            Sort::Bool => Domain::Integers(Integers::booleans(tests)),
            Sort::Integer => Domain::Integers(Integers::new(tests)),
            Sort::Float(ty) => Domain::Floats(Floats::new(ty, tests)),
            Sort::Text => Domain::Texts(Texts::new(tests)),
            Sort::Collection | Sort::Opaque => Domain::Opaque(Opaque::new(tests)),
        }
    }

    /// Takes the fractions out of `domains`, which are to share a value, if one of them has none.
    pub fn share_wholeness(domains: &mut [Domain]) {
        let is_whole = |domain: &Domain| match domain {
            Domain::Integers(_) => true,
            Domain::Floats(floats) => floats.are_whole(),
            Domain::Texts(_) | Domain::Opaque(_) => false,
        };
        if domains.iter().any(is_whole) {
            for domain in domains {
                if let Domain::Floats(floats) = domain {
                    floats.keep_whole();
                }
            }
        }
    }

    pub fn is_empty(&mut self, budget: &mut Budget) -> Work<bool> {
        Ok(self.count(1, budget)? == 0)
    }

    /// How many different values there are, or `enough` if there are more.
    pub fn count(&mut self, enough: u128, budget: &mut Budget) -> Work<u128> {
        match self {
            Domain::Integers(integers) => integers.count(enough, budget),
            Domain::Floats(floats) => floats.count(enough, budget),
            Domain::Texts(texts) => texts.count(enough, budget),
            Domain::Opaque(opaque) => Ok(if opaque.is_empty(budget)? { 0 } else { enough }),
        }
    }

    /// The least value that `floor` admits, as a new floor, or `None` if it admits none.
    pub fn least(&mut self, floor: &Floor, budget: &mut Budget) -> Work<Option<Floor>> {
        let point = match self {
            Domain::Integers(integers) => integers.least(floor, budget)?.map(Point::Integer),
            Domain::Floats(floats) => floats.least(floor, budget)?.map(Point::Float),
            Domain::Texts(texts) => texts.least(floor.least_text(), budget)?.map(Point::Text),
            Domain::Opaque(opaque) => return opaque.least(floor, budget),
        };
        Ok(point.map(Floor::at))
    }
}

/// The lists that a value must be on, and those that it must not be on.
pub(crate) struct Lists<'a, T> {
    allowed: Vec<&'a [T]>,
    barred: Vec<&'a [T]>,
}

impl<'a, T: Ord> Lists<'a, T> {
    pub fn new() -> Self {
        Lists { allowed: Vec::new(), barred: Vec::new() }
    }

    /// Adds an ascending list.
    pub fn add(&mut self, list: &'a [T], is_allowed: bool) {
        if is_allowed { self.allowed.push(list) } else { self.barred.push(list) }
    }

    /// The shortest list that holds every value, if there is one.
    pub fn candidates(&self) -> Option<&'a [T]> {
        self.allowed.iter().copied().min_by_key(|list| list.len())
    }

    /// How many values are barred, counting one on two lists twice.
    pub fn barred_count(&self) -> u128 {
        self.barred.iter().map(|list| list.len() as u128).sum()
    }

    pub fn admit(&self, value: &T, budget: &mut Budget) -> Work<bool> {
        budget.spend(4 + 6 * (self.allowed.len() + self.barred.len()))?;
        let holds = |list: &&[T]| list.binary_search(value).is_ok();
        Ok(self.allowed.iter().all(holds) && !self.barred.iter().any(holds))
    }
}
