//! Hands a parent's context to its children.

use fraise_runtime::error::Report;

use crate::Validate;

/// A type with rules, with or without a context.
///
/// Whether the context fits is asked only afterwards, so that a child whose context is missing is an error and not a miss.
pub trait Child {}

impl<T: Validate + ?Sized> Child for T {}

/// A child that can be checked when the parent has `C`: `()`, `&Context` or `&mut Context`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` needs a context that its parent does not have",
    label = "this field cannot be validated",
    note = "give the parent the same `#[validate(context = …)]`, or put `#[validate(skip)]` on the field"
)]
pub trait CheckIn<C> {
    fn check_in(&self, context: &mut C, report: &mut Report);
}

#[diagnostic::do_not_recommend]
impl<T: Validate + ?Sized, C> CheckIn<C> for T {
    #[inline]
    fn check_in(&self, _: &mut C, report: &mut Report) {
        self.__check(report);
    }
}

/// The body of every derived `validate_with`.
#[inline]
pub fn check_in<T: CheckIn<C> + ?Sized, C>(value: &T, mut context: C, mut report: Report) -> Report {
    value.check_in(&mut context, &mut report);
    report
}

/// A parent's context that can serve as a child's `&C`.
pub trait Lend<C: ?Sized> {
    fn lend(&mut self) -> &C;
}

impl<C: ?Sized> Lend<C> for &C {
    fn lend(&mut self) -> &C {
        self
    }
}

impl<C: ?Sized> Lend<C> for &mut C {
    fn lend(&mut self) -> &C {
        self
    }
}

pub trait LendMut<C: ?Sized> {
    fn lend(&mut self) -> &mut C;
}

impl<C: ?Sized> LendMut<C> for &mut C {
    fn lend(&mut self) -> &mut C {
        self
    }
}
