//! Turns a `when(…)` into an expression.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use super::code::{all, any, at};
use super::compare;
use super::scope::Scope;
use crate::model::{Condition, Expression, Literal, Need, Operand, Operator};

pub fn holds(scope: &Scope<'_>, condition: &Condition, span: Span) -> TokenStream {
    let each = |parts: &'_ [Condition]| parts.iter().map(|part| holds(scope, part, span)).collect::<Vec<_>>();
    match condition {
        Condition::Provided(field) => scope.is_provided(*field, false),
        Condition::Not(inner) => {
            let inner = holds(scope, inner, span);
            quote!(!(#inner))
        }
        Condition::And(parts) => all(&each(parts)),
        Condition::Or(parts) => any(&each(parts)),
        Condition::Compare { field, operator, operand } => {
            let (left, right) = (quote_spanned!(span=> __left), quote!(__right));
            let comparison = match operand {
                Operand::Literal(value) => {
                    compare::literal(&left, &scope.fields[field.index].ty.kind, *operator, value, span)
                }
                Operand::Field(other) => scope.with_field(
                    *other,
                    Need::Whole,
                    &right,
                    &compare::values(&left, *operator, &right, span),
                    false,
                ),
                Operand::Variant(Expression { tokens, .. }) => {
                    let expected = *operator == Operator::Eq;
                    quote!(__fraise::matches!(#left, #tokens) == #expected)
                }
                Operand::Constant(Expression { tokens, span }) => {
                    compare::with_name(&left, *operator, &quote!(&#tokens), at(*span))
                }
            };
            let need = match operand {
                Operand::Literal(Literal::Text(_)) => Need::Text,
                Operand::Literal(Literal::Number(_)) => Need::Number,
                _ => Need::Whole,
            };
            scope.with_field(*field, need, &left, &comparison, false)
        }
    }
}
