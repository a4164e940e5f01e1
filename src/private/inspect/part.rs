//! One field of a record under inspection.
//!
//! A field is read ahead if the rules of an earlier one need it. Its errors then wait for their turn.

use alloc::boxed::Box;
use core::cell::Cell;

use fraise_runtime::error::{Report, Step, ValidationErrors};

use super::inside::Inside;
use super::node::{Fault, Format, Node};
use super::plan::Plan;
use crate::de::explain::key_error;

/// What is yet to be recorded of a field.
#[derive(Default)]
pub(super) enum Pending {
    #[default]
    Nothing,
    Refused(ValidationErrors),
    /// It has to be looked into.
    Closed(Fault),
}

pub struct Part<'a, F, X: ?Sized, C> {
    plan: Plan<'a, F, X, C>,
    node: Node<'a, F>,
    step: Option<Step>,
    value: Option<Box<X>>,
    pending: Cell<Pending>,
    is_left_out: bool,
    /// Whether the rules of the children run where those of the parent do.
    is_nested: Cell<bool>,
}

impl<'a, F: Format, X: ?Sized, C> Part<'a, F, X, C> {
    pub(super) fn refused(plan: Plan<'a, F, X, C>, node: Node<'a, F>, step: Option<Step>, pending: Pending) -> Self {
        Part {
            plan,
            node,
            step,
            value: None,
            pending: Cell::new(pending),
            is_left_out: false,
            is_nested: Cell::new(true),
        }
    }

    /// `ask_parent` gives the errors of a field that cannot be read on its own.
    #[inline]
    pub(super) fn read(
        plan: Plan<'a, F, X, C>,
        node: Node<'a, F>,
        step: Option<Step>,
        ask_parent: impl FnOnce() -> Option<ValidationErrors>,
    ) -> Self {
        let outcome = plan.reader.as_ref().map(|reader| reader.apply(node));
        Self::after(outcome, plan, node, step, ask_parent)
    }

    /// The same with the `outcome` of the plan's reader, if it has one.
    pub(super) fn after(
        outcome: Option<Result<Box<X>, Fault>>,
        plan: Plan<'a, F, X, C>,
        node: Node<'a, F>,
        step: Option<Step>,
        ask_parent: impl FnOnce() -> Option<ValidationErrors>,
    ) -> Self {
        let (value, pending) = match outcome {
            Some(Ok(value)) => (Some(value), Pending::Nothing),
            Some(Err(Fault::Unreadable)) => (None, ask_parent().map_or(Pending::Nothing, Pending::Refused)),
            Some(Err(fault)) => (None, Pending::Closed(fault)),
            None => {
                let refused = |errors| Fault::Refused { errors, lacks_field: false };
                (None, Pending::Closed(ask_parent().map_or(Fault::Unreadable, refused)))
            }
        };
        Part { plan, node, step, value, pending: Cell::new(pending), is_left_out: false, is_nested: Cell::new(true) }
    }

    /// `is_missed` asks the parent whether the field is required, for a field that cannot be read on its own.
    pub(super) fn left_out(
        plan: Plan<'a, F, X, C>,
        node: Node<'a, F>,
        name: &'static str,
        is_missed: impl FnOnce() -> bool,
    ) -> Self {
        let value = plan.reader.as_ref().and_then(|reader| (reader.missing)());
        let is_needed = value.is_none() && (plan.reader.is_some() || is_missed());
        let part =
            Part { value, is_left_out: true, ..Self::refused(plan, node, Some(Step::Field(name)), Pending::Nothing) };
        if is_needed { part.required() } else { part }
    }

    /// The field must be sent, whatever its type.
    #[must_use]
    pub fn required(mut self) -> Self {
        if self.is_left_out {
            self.value = None;
            self.pending.set(Pending::Refused(key_error("required").into()));
        }
        self
    }

    /// The field has a default, which `make` gives if any rule needs it.
    #[must_use]
    pub fn or_default(mut self, make: Option<fn() -> Box<X>>) -> Self {
        if self.is_left_out {
            self.value = make.map(|make| make());
            self.pending.take();
        }
        self
    }

    /// The rules of its children do not run here.
    #[must_use]
    pub fn without_children(self) -> Self {
        self.is_nested.set(false);
        self
    }

    /// They run after all, since the condition of its `nested` holds.
    pub fn nest(&self) {
        self.is_nested.set(true);
    }

    /// The field gives only one error. If it does not parse, that error has to say why.
    #[must_use]
    pub fn stopping_at_first(mut self) -> Self {
        let is_refused =
            matches!(self.pending.get_mut(), Pending::Closed(fault) if !matches!(fault, Fault::Unreadable));
        self.node.runs_rules &= !is_refused;
        self
    }

    /// Cleans the children of a field that has parsed.
    #[inline]
    #[must_use]
    pub fn cleaned(mut self, report: &mut Report) -> Self {
        if let (Some(value), Some(own), true) = (&mut self.value, &self.plan.own_rules, self.node.runs_rules) {
            report.clean(|report| (own.clean)(value, report));
        }
        self
    }

    /// The value for the parent's rules, if it has parsed.
    pub fn value(&self) -> Option<&X> {
        self.value.as_deref().filter(|_| self.node.runs_rules)
    }

    pub fn value_mut(&mut self) -> Option<&mut X> {
        self.value.as_deref_mut().filter(|_| self.node.runs_rules)
    }

    /// Records why the field has not parsed, and returns whether to stop.
    pub fn explain(&self, inside: &dyn Inside<'a, F, C>, context: &mut C, report: &mut Report) -> bool {
        report.within(
            || self.step.clone(),
            |report| match self.pending.take() {
                Pending::Nothing => {}
                Pending::Refused(errors) => drop(self.node.tally.refuse(errors, report)),
                Pending::Closed(fault) => {
                    let mut node = self.node;
                    node.runs_rules &= self.is_nested.get();
                    self.plan.dissect(inside, node, fault, context, report);
                }
            },
        )
    }

    /// The same, but checks the children of a field that has parsed.
    pub fn finish(&self, inside: &dyn Inside<'a, F, C>, context: &mut C, report: &mut Report) -> bool {
        match (self.value(), &self.plan.own_rules) {
            (Some(value), Some(own)) => {
                report.within(|| self.step.clone(), |report| (own.check)(value, context, report))
            }
            _ => self.explain(inside, context, report),
        }
    }
}
