//! The language of `when(…)`.

use super::operand::{Expression, FieldRef, Literal, Operator};
use crate::diagnostics::Origin;

/// The `when(…)` of a conditional rule.
#[derive(Clone, Debug)]
pub struct When {
    pub condition: Condition,
    pub origin: Origin,
}

/// A test over the fields of a record.
#[derive(Clone, Debug)]
pub enum Condition {
    /// `field.is_some()`.
    Provided(FieldRef),
    /// False, whatever the operator, if either side is absent or NaN.
    Compare {
        field: FieldRef,
        operator: Operator,
        operand: Operand,
    },
    Not(Box<Condition>),
    And(Vec<Condition>),
    Or(Vec<Condition>),
}

/// The right side of a comparison.
#[derive(Clone, Debug)]
pub enum Operand {
    Literal(Literal),
    Field(FieldRef),
    /// The pattern of a variant: `Plan::Free`, or `Payment::Card { .. }`. Only `==` and `!=` apply to it.
    Variant(Expression),
    /// A constant, whose value the macro cannot see.
    Constant(Expression),
}
