//! What can be done with a value of one type. The macro cannot tell, so a probe asks rustc.

use alloc::boxed::Box;
use core::borrow::BorrowMut;
use core::marker::PhantomData;

use fraise_runtime::error::Report;
use serde::de::DeserializeSeed;

use super::node::{Fault, Format, Node};
use super::reader::{Reader, Way};
use crate::__private::probe::falls_back;
use crate::__private::{CheckIn, Child};

/// How to deal with an `X` whose parent has the context `C`.
///
/// A value that has been read is held as a `V`. That is `X` itself, or a box that is never made if `X` cannot be read,
/// since it may then have no size. `I` is the plan for what the type's spelling shows inside it.
pub struct Plan<'a, F, X: ?Sized, V, C, I = ()> {
    pub(super) reader: Option<Reader<'a, F, V>>,
    pub(super) own_rules: Option<OwnRules<F, X, C>>,
    /// The rules that the parent has for an element or a key.
    parents_rules: Option<fn(&mut X, &mut C, &mut Report)>,
    inside: I,
}

/// What a value holds.
pub trait Inside<'a, F, C> {
    /// Whether only the type itself can tell.
    const IS_UNKNOWN: bool = false;

    /// Records what is wrong inside the value.
    fn inspect(&self, node: Node<'a, F>, context: &mut C, report: &mut Report);
}

impl<'a, F, C> Inside<'a, F, C> for () {
    const IS_UNKNOWN: bool = true;

    fn inspect(&self, _: Node<'a, F>, _: &mut C, _: &mut Report) {}
}

impl<'a, F: Format, X: ?Sized, V: BorrowMut<X>, C, I: Inside<'a, F, C>> Inside<'a, F, C> for Plan<'a, F, X, V, C, I> {
    fn inspect(&self, node: Node<'a, F>, context: &mut C, report: &mut Report) {
        self.examine(node, context, report);
    }
}

/// The functions of a type that has rules.
pub(super) struct OwnRules<F, X: ?Sized, C> {
    pub clean: fn(&mut X, &mut Report),
    pub check: fn(&X, &mut C, &mut Report),
    inspect: fn(Node<'_, F>, &mut C, &mut Report),
}

impl<F: Format, X: CheckIn<C> + Child, C> OwnRules<F, X, C> {
    fn of() -> Self {
        OwnRules { clean: X::clean, check: X::check_in, inspect: X::inspect_in }
    }
}

impl<'a, F, X: ?Sized, V, C> Plan<'a, F, X, V, C> {
    fn new(reader: Option<Reader<'a, F, V>>, own_rules: Option<OwnRules<F, X, C>>) -> Self {
        Plan { reader, own_rules, parents_rules: None, inside: () }
    }

    pub fn around<I>(self, inside: I) -> Plan<'a, F, X, V, C, I> {
        Plan { reader: self.reader, own_rules: self.own_rules, parents_rules: self.parents_rules, inside }
    }
}

impl<'a, F: Format, X: ?Sized, V: BorrowMut<X>, C, I: Inside<'a, F, C>> Plan<'a, F, X, V, C, I> {
    #[must_use]
    pub fn checked_by(self, rules: fn(&mut X, &mut C, &mut Report)) -> Self {
        Plan { parents_rules: Some(rules), ..self }
    }

    /// Records all that is wrong with a value that no one has read yet.
    pub(super) fn examine(&self, node: Node<'a, F>, context: &mut C, report: &mut Report) {
        match self.reader.as_ref().map_or(Err(Fault::Unreadable), |reader| reader.apply(node)) {
            Ok(value) if node.runs_rules => self.check(value, context, report),
            Ok(_) => {}
            Err(Fault::Unreadable) if self.reader.is_some() => {}
            Err(fault) => self.dissect(node, fault, context, report),
        }
    }

    pub(super) fn check(&self, mut value: V, context: &mut C, report: &mut Report) {
        let value = value.borrow_mut();
        if let Some(own) = &self.own_rules {
            report.clean(|report| (own.clean)(value, report));
        }
        if let Some(rules) = self.parents_rules {
            rules(value, context, report);
        }
        if let Some(own) = self.own_rules.as_ref().filter(|_| !report.is_done()) {
            (own.check)(value, context, report);
        }
    }

    /// Looks inside a value that has not been read. The errors of its `fault` stand if that finds nothing.
    pub(super) fn dissect(&self, mut node: Node<'a, F>, fault: Fault, context: &mut C, report: &mut Report) {
        node.judge = self.reader.as_ref().map(|reader| reader.judge);
        let misfits = node.tally.misfits();
        match &self.own_rules {
            Some(own) if I::IS_UNKNOWN => (own.inspect)(node, context, report),
            _ => self.inside.inspect(node, context, report),
        }
        // A type that shares its members may have refused what belongs to another flattened field.
        if node.tally.misfits() > misfits || report.is_done() || node.is_shared {
            return;
        }
        let errors = match fault {
            Fault::Refused { errors, .. } => Some(errors),
            Fault::Unexplained => self.reader.as_ref().and_then(|reader| reader.errors(node)),
            Fault::Unreadable => None,
        };
        if let Some(errors) = errors {
            node.tally.refuse(errors, report);
        }
    }
}

impl<'a, F: Format> Node<'a, F> {
    /// Starts the inspection of a derived type. Unless the value is known to be refused, it first tries it whole.
    pub fn enter<X: ?Sized, V: BorrowMut<X>, C>(
        self,
        plan: &Plan<'a, F, X, V, C>,
        context: &mut C,
        report: &mut Report,
    ) -> bool {
        if self.judge.is_none() && plan.reader.is_some() {
            plan.examine(self, context, report);
        }
        self.judge.is_some()
    }
}

/// The plan for a value that the seed `S` reads.
pub fn seeded<'a, F: Format, X, C, S: DeserializeSeed<'static, Value = X> + Default>(_: &S) -> Plan<'a, F, X, X, C> {
    Plan::new(Some(Reader::by::<S>()), None)
}

/// The plan for a value of which nothing is known.
pub fn hidden<'a, F, X: ?Sized, C>() -> Plan<'a, F, X, Box<X>, C> {
    Plan::new(None, None)
}

/// The plan for a type of which only its rules are known.
pub(super) fn unread<'a, F: Format, X: CheckIn<C> + Child, C>() -> Plan<'a, F, X, X, C> {
    Plan::new(None, Some(OwnRules::of()))
}

/// A probe for whether the way `W` reads an `X`, and whether that has rules.
pub fn probe<W, X: ?Sized, C>() -> ReadAndChecked<W, X, C> {
    ReadAndChecked(Read(Checked(Neither(PhantomData))))
}

pub struct ReadAndChecked<W, X: ?Sized, C>(Read<W, X, C>);
pub struct Read<W, X: ?Sized, C>(Checked<W, X, C>);
pub struct Checked<W, X: ?Sized, C>(Neither<W, X, C>);
pub struct Neither<W, X: ?Sized, C>(PhantomData<fn(W, &X, C)>);

falls_back!([W, X: ?Sized, C] ReadAndChecked<W, X, C> => Read<W, X, C>);
falls_back!([W, X: ?Sized, C] Read<W, X, C> => Checked<W, X, C>);
falls_back!([W, X: ?Sized, C] Checked<W, X, C> => Neither<W, X, C>);

impl<'a, W: Way<'a, X>, X: CheckIn<C> + Child, C> ReadAndChecked<W, X, C> {
    pub fn plan<F: Format>(&self) -> Plan<'a, F, X, X, C> {
        Plan::new(Some(W::reader()), Some(OwnRules::of()))
    }
}

impl<'a, W: Way<'a, X>, X, C> Read<W, X, C> {
    pub fn plan<F: Format>(&self) -> Plan<'a, F, X, X, C> {
        Plan::new(Some(W::reader()), None)
    }
}

impl<W, X: CheckIn<C> + Child, C> Checked<W, X, C> {
    pub fn plan<'a, F: Format>(&self) -> Plan<'a, F, X, X, C> {
        unread()
    }
}

impl<W, X: ?Sized, C> Neither<W, X, C> {
    pub fn plan<'a, F>(&self) -> Plan<'a, F, X, Box<X>, C> {
        hidden()
    }
}

/// A probe for the `Default` of a type. `#[serde(default)]` does not prove one where serde only writes.
pub fn default<X>() -> HasDefault<X> {
    HasDefault(NoDefault(PhantomData))
}

pub struct HasDefault<X>(NoDefault<X>);
pub struct NoDefault<X>(PhantomData<X>);

falls_back!([X] HasDefault<X> => NoDefault<X>);

impl<X: Default> HasDefault<X> {
    pub fn function(&self) -> Option<fn() -> X> {
        Some(X::default)
    }
}

impl<X> NoDefault<X> {
    pub fn function(&self) -> Option<fn() -> X> {
        None
    }
}
