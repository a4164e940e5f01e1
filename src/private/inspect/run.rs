//! The usual field, which costs rustc a single call, and the usual struct, which has only such fields.

use core::slice;

use fraise_runtime::error::{Report, Step};

use super::inside::Inside;
use super::node::{Fault, Format, Node};
use super::part::Part;
use super::probe::Known;
use super::record::{Layout, Names, Others, Record};

/// The function that `validate` checks a field by. It returns whether to stop.
type Rules<X> = fn(&X, &mut Report) -> bool;

/// Neighbouring fields of a record that each have one name, and that no rule reads but their own.
///
/// Each call deals with the next of them.
pub struct Run<'r, 'a, F, C> {
    /// Without one there is nothing to look into, and the calls do nothing.
    record: Option<&'r Record<'a, F>>,
    names: slice::Iter<'static, &'static str>,
    context: &'r mut C,
    report: &'r mut Report,
}

impl<'a, F: Format> Record<'a, F> {
    /// Starts on the fields with these names.
    pub fn run<'r, C>(&'r self, names: Names, context: &'r mut C, report: &'r mut Report) -> Run<'r, 'a, F, C> {
        Run { record: Some(self), names: names.iter(), context, report }
    }
}

impl<'r, F: Format, C> Run<'r, '_, F, C> {
    /// Records all that is wrong with a field that has no rules but those of its children.
    pub fn read(self, known: impl Known<'r, F, C>) -> Self {
        self.read_with(known, ())
    }

    /// The same for a field with `rules`.
    pub fn check<K: Known<'r, F, C>>(self, known: K, rules: Rules<K::Value>) -> Self {
        self.check_with(known, (), rules)
    }

    /// [`read`](Self::read) for a field whose spelling shows what is `inside`.
    pub fn read_with(self, known: impl Known<'r, F, C>, inside: impl Inside<'r, F, C>) -> Self {
        self.check_with(known, inside, |_, _| false)
    }

    /// [`check`](Self::check) for such a field.
    pub fn check_with<K: Known<'r, F, C>>(
        mut self,
        known: K,
        inside: impl Inside<'r, F, C>,
        rules: Rules<K::Value>,
    ) -> Self {
        let (Some(record), Some(&name), false) = (self.record, self.names.next(), self.report.is_done()) else {
            return self;
        };
        let (plan, step) = (known.plan(), || Some(Step::Field(name)));
        let part = match (record.sent_once(name), &plan.reader) {
            // The usual outcomes need no `Part`, which is large.
            (Some((member, node)), Some(reader)) => match reader.apply(node) {
                Ok(value) if plan.own_rules.is_none() => {
                    if node.runs_rules {
                        rules(&value, self.report);
                    }
                    return self;
                }
                Err(Fault::WrongKind(error)) => {
                    self.report.within(step, |report| node.tally.refuse_kind(error, report));
                    return self;
                }
                outcome => Part::after(Some(outcome), plan, node, step(), || record.ask_about(member)),
            },
            _ => record.field(&[name], known),
        };
        let part = part.cleaned(self.report);
        if !part.value().is_some_and(|value| rules(value, self.report)) {
            part.finish(&inside, self.context, self.report);
        }
        self
    }
}

/// A struct whose fields are all one [`Run`], and which ignores other members.
pub struct Object<'a, F, C> {
    record: Option<Record<'a, F>>,
    names: Names,
    context: &'a mut C,
    report: &'a mut Report,
}

impl<'a, F: Format> Node<'a, F> {
    /// Does [`enter`](Self::enter) and [`record`](Self::record) for such a struct, which spares rustc their branches.
    pub fn object<C>(
        self,
        known: impl Known<'a, F, C>,
        name: &str,
        names: Names,
        context: &'a mut C,
        report: &'a mut Report,
    ) -> Object<'a, F, C> {
        let is_entered = self.enter(known, context, report);
        let record = is_entered.then(|| self.record(name, Layout::Object(names, Others::Ignored))).flatten();
        Object { record, names, context, report }
    }
}

impl<'a, F, C> Object<'a, F, C> {
    /// Starts on its fields.
    pub fn run(&mut self) -> Run<'_, 'a, F, C> {
        Run { record: self.record.as_ref(), names: self.names.iter(), context: self.context, report: self.report }
    }
}
