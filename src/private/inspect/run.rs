//! The usual field, which costs rustc a single call.

use fraise_runtime::error::{Report, Step};

use super::inside::Inside;
use super::node::{Fault, Format};
use super::part::Part;
use super::probe::Known;
use super::record::Record;

/// Neighbouring fields of a record that each have one name, and that no rule reads but their own.
pub struct Run<'r, 'a, F, C> {
    pub(super) record: &'r Record<'a, F>,
    pub(super) context: &'r mut C,
    pub(super) report: &'r mut Report,
}

impl<'r, F: Format, C> Run<'r, '_, F, C> {
    /// Records all that is wrong with a field that has no rules but those of its children.
    pub fn read(self, name: &'static str, known: impl Known<'r, F, C>, inside: impl Inside<'r, F, C>) -> Self {
        self.check(name, known, inside, |_, _| false)
    }

    /// The same for a field with `rules`, which are those that `validate` runs, and which return whether to stop.
    pub fn check<K: Known<'r, F, C>>(
        self,
        name: &'static str,
        known: K,
        inside: impl Inside<'r, F, C>,
        rules: fn(&K::Value, &mut Report) -> bool,
    ) -> Self {
        if self.report.is_done() {
            return self;
        }
        let (plan, step) = (known.plan(), || Some(Step::Field(name)));
        let part = match (self.record.sent_once(name), &plan.reader) {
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
                outcome => Part::after(Some(outcome), plan, node, step(), || self.record.ask_about(member)),
            },
            _ => self.record.field(&[name], known),
        };
        let part = part.cleaned(self.report);
        if !part.value().is_some_and(|value| rules(value, self.report)) {
            part.finish(&inside, self.context, self.report);
        }
        self
    }
}
