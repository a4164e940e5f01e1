//! Values of a type that the macro cannot see, of which it may conclude only what holds for all types.

use super::float::{Floats, narrow};
use super::integer::Integers;
use super::point::{Floor, Point};
use super::text::Texts;
use super::{Constraint, Test};
use crate::budget::{Budget, Work};
use crate::number::{FloatType, Number};

/// A bound, and whether it is strict.
type Endpoint<'a> = (&'a Number, bool);

/// What may be a string, a collection, an integer, a float or an exact decimal.
pub struct Opaque<'a> {
    tests: Vec<Test<'a>>,
    lower: Option<Endpoint<'a>>,
    upper: Option<Endpoint<'a>>,
    is_listed: bool,
}

impl<'a> Opaque<'a> {
    pub fn new(tests: &[Test<'a>]) -> Self {
        let mut opaque = Opaque { tests: tests.to_vec(), lower: None, upper: None, is_listed: false };
        for &(constraint, holds) in tests {
            match (constraint, holds) {
                (Constraint::Greater(number), true) | (Constraint::Less(number), false) => {
                    opaque.lower = opaque.lower.max(Some((number, holds)));
                }
                (Constraint::Less(number), true) | (Constraint::Greater(number), false)
                    if opaque.upper.is_none_or(|(end, is_strict)| (number, !holds) < (end, !is_strict)) =>
                {
                    opaque.upper = Some((number, holds));
                }
                (Constraint::AmongIntegers(list), true) => {
                    opaque.is_listed |= list.iter().all(|&entry| exact_point(&entry.into()).is_some());
                }
                _ => {}
            }
        }
        opaque
    }

    pub fn is_empty(&self, budget: &mut Budget) -> Work<bool> {
        // The length of a collection obeys the same arithmetic as that of a text.
        Ok(Texts::new(&self.tests).count(1, budget)? == 0 || !self.may_be_number(budget)?)
    }

    fn may_be_number(&self, budget: &mut Budget) -> Work<bool> {
        if self.is_listed && self.lower.iter().chain(&self.upper).all(|(end, _)| exact_point(end).is_some()) {
            return Ok(Integers::new(&self.tests).count(1, budget)? > 0);
        }
        let (Some(lower), Some(upper)) = (self.lower, self.upper) else { return Ok(true) };
        if lower.0 < upper.0 || (lower == upper && !lower.1) {
            return Ok(true);
        }
        // Bounds that cross can still round to one float.
        Ok(Floats::new(FloatType::F32, &self.tests).count(1, budget)? > 0
            || Floats::new(FloatType::F64, &self.tests).count(1, budget)? > 0)
    }

    pub fn least(&self, floor: &Floor, budget: &mut Budget) -> Work<Option<Floor>> {
        let mut floor = floor.clone();
        if let Some((number, is_open)) = self.lower {
            floor.raise_to(Floor { point: loosened(number, f32::next_down), is_open });
        }
        let has_room = self.upper.is_none_or(|(number, is_strict)| {
            let end = loosened(number, f32::next_up);
            Floor { point: floor.point.clone(), is_open: floor.is_open || is_strict }.admits(&end)
        });
        Ok((has_room && !self.is_empty(budget)?).then_some(floor))
    }
}

/// `number`, if every numeric type reads it alike.
fn exact_point(number: &Number) -> Option<Point> {
    number.to_integer().filter(|integer| integer.magnitude() < 1 << f32::MANTISSA_DIGITS).map(Point::Integer)
}

/// `number`, or a point `outwards` from whatever a numeric type rounds it to.
pub fn loosened(number: &Number, outwards: fn(f32) -> f32) -> Point {
    exact_point(number).unwrap_or_else(|| Point::Float(outwards(narrow(number.to_float(FloatType::F32))).into()))
}
