//! What can be done with a value of one type.

use alloc::boxed::Box;

use fraise_runtime::error::Report;

use super::inside::Inside;
use super::node::{Fault, Format, Node};
use super::probe::Known;
use super::reader::Reader;
use crate::__private::{CheckIn, Child};

/// How to deal with an `X` whose parent has the context `C`.
pub struct Plan<'a, F, X: ?Sized, C> {
    pub(super) reader: Option<Reader<'a, F, X>>,
    pub(super) own_rules: Option<OwnRules<F, X, C>>,
    /// The rules that the parent has for an element or a key.
    pub(super) parents_rules: Option<ParentsRules<X, C>>,
    /// The rules that the parent has for the members of a collection whose spelling does not show them.
    pub(super) members_rules: Option<fn(&mut X, &mut C, &mut Report)>,
}

pub(super) enum ParentsRules<X: ?Sized, C> {
    /// They may clean the value, and read the context.
    Closure(fn(&mut X, &mut C, &mut Report)),
    Shared(fn(&X, &mut Report)),
}

/// The functions of a type that has rules.
pub(super) struct OwnRules<F, X: ?Sized, C> {
    pub(super) clean: fn(&mut X, &mut Report),
    pub(super) check: fn(&X, &mut C, &mut Report),
    inspect: fn(Node<'_, F>, &mut C, &mut Report),
}

impl<F: Format, X: CheckIn<C> + Child, C> OwnRules<F, X, C> {
    pub(super) const OF_TYPE: Self = OwnRules { clean: X::clean, check: X::check_in, inspect: X::inspect_in };
}

impl<'a, F, X: ?Sized, C> Plan<'a, F, X, C> {
    /// The plan for a value of which nothing is known.
    pub(super) const HIDDEN: Self = Plan { reader: None, own_rules: None, parents_rules: None, members_rules: None };

    pub(super) fn reading(reader: Reader<'a, F, X>) -> Self {
        Plan { reader: Some(reader), ..Self::HIDDEN }
    }
}

impl<'a, F: Format, X: ?Sized, C> Plan<'a, F, X, C> {
    /// Records all that is wrong with a value that no one has read yet.
    pub(super) fn examine(
        &self,
        inside: &dyn Inside<'a, F, C>,
        mut node: Node<'a, F>,
        context: &mut C,
        report: &mut Report,
    ) {
        match self.reader.as_ref().map_or(Err(Fault::Unreadable), |reader| reader.apply(node)) {
            Ok(mut value) if node.runs_rules && inside.hides_children() => {
                self.check_as_member(&mut value, node, context, report);
                if !report.is_done() {
                    node.is_in_parsed = true;
                    inside.inspect(node, context, report);
                }
            }
            Ok(value) if node.runs_rules => self.check(value, node, context, report),
            Ok(_) => {}
            Err(Fault::Unreadable) if self.reader.is_some() => {}
            Err(fault) => self.dissect(inside, node, fault, context, report),
        }
    }

    pub(super) fn check(&self, mut value: Box<X>, node: Node<'a, F>, context: &mut C, report: &mut Report) {
        self.check_as_member(&mut value, node, context, report);
        if let Some(own) = self.own_rules.as_ref().filter(|_| !report.is_done()) {
            (own.check)(&value, context, report);
        }
    }

    /// Cleans a value, and runs the rules that its parent has for it.
    fn check_as_member(&self, value: &mut X, node: Node<'a, F>, context: &mut C, report: &mut Report) {
        if let Some(own) = &self.own_rules {
            report.clean(|report| (own.clean)(value, report));
        }
        match self.parents_rules.as_ref().filter(|_| !node.is_in_parsed) {
            Some(ParentsRules::Closure(rules)) => rules(value, context, report),
            Some(ParentsRules::Shared(rules)) => rules(value, report),
            None => {}
        }
    }

    /// Looks inside a value that has not been read. The errors of its `fault` stand if that finds nothing.
    pub(super) fn dissect(
        &self,
        inside: &dyn Inside<'a, F, C>,
        mut node: Node<'a, F>,
        fault: Fault,
        context: &mut C,
        report: &mut Report,
    ) {
        if let Fault::WrongKind(error) = fault {
            return node.tally.refuse_kind(error, report);
        }
        node.judge = self.reader.as_ref().map(|reader| reader.judge);
        if let Fault::Unexplained { address: address @ Some(_) } = fault {
            node.failed_at = address;
        }
        let misfits = node.tally.misfits();
        match &self.own_rules {
            Some(own) if inside.is_unknown() => (own.inspect)(node, context, report),
            None if inside.is_unknown() => self.examine_singly(node, context, report),
            _ => inside.inspect(node, context, report),
        }
        // A type that shares its members may have refused what belongs to another flattened field.
        if node.tally.misfits() > misfits || report.is_done() || node.is_shared {
            return;
        }
        let errors = match fault {
            Fault::Refused { errors, .. } => Some(errors),
            Fault::Unexplained { .. } => self.reader.as_ref().and_then(|reader| reader.errors(node)),
            Fault::Unreadable | Fault::WrongKind(_) => None,
        };
        if let Some(errors) = errors {
            node.tally.refuse(errors, report);
        }
    }
}

impl<'a, F: Format> Node<'a, F> {
    /// Starts the inspection of a derived type. Unless the value is known to be refused, it first tries it whole.
    ///
    /// Returns whether to take the value apart.
    pub fn enter<C>(self, known: impl Known<'a, F, C>, context: &mut C, report: &mut Report) -> bool {
        if self.judge.is_some() {
            return true;
        }
        let plan = known.plan();
        if plan.reader.is_some() {
            plan.examine(&(), self, context, report);
        }
        false
    }
}
