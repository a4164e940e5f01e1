//! The language of `when(…)`.

use std::cmp::Ordering;

use super::{Expression, FieldRef, Literal};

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

/// How two values are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Lt,
    Lte,
    Eq,
    Neq,
    Gte,
    Gt,
}

impl Operator {
    pub const ALL: [Operator; 6] =
        [Operator::Lt, Operator::Lte, Operator::Eq, Operator::Neq, Operator::Gte, Operator::Gt];

    /// The name in `cross_field`.
    pub fn name(self) -> &'static str {
        match self {
            Operator::Lt => "lt",
            Operator::Lte => "lte",
            Operator::Eq => "eq",
            Operator::Neq => "neq",
            Operator::Gte => "gte",
            Operator::Gt => "gt",
        }
    }

    /// The symbol in a condition.
    pub fn symbol(self) -> &'static str {
        match self {
            Operator::Lt => "<",
            Operator::Lte => "<=",
            Operator::Eq => "==",
            Operator::Neq => "!=",
            Operator::Gte => ">=",
            Operator::Gt => ">",
        }
    }

    /// Whether the comparison is true of a left side that is `ordering` to the right side.
    pub fn holds(self, ordering: Ordering) -> bool {
        match self {
            Operator::Lt => ordering.is_lt(),
            Operator::Lte => ordering.is_le(),
            Operator::Eq => ordering.is_eq(),
            Operator::Neq => ordering.is_ne(),
            Operator::Gte => ordering.is_ge(),
            Operator::Gt => ordering.is_gt(),
        }
    }
}
