//! Takes apart the standard holders.

use core::borrow::BorrowMut;
use core::iter;

use fraise_runtime::error::{Report, Step};

use super::node::{Fault, Format, Node, Text};
use super::plan::{Inside, Plan, unread};
use super::spy::Request;
use crate::Validate;

/// The value of an option or a pointer.
pub struct Through<P>(pub P);

impl<'a, F: Format, X: ?Sized, V: BorrowMut<X>, C, I: Inside<'a, F, C>> Inside<'a, F, C>
    for Through<Plan<'a, F, X, V, C, I>>
{
    fn inspect(&self, node: Node<'a, F>, context: &mut C, report: &mut Report) {
        match (node.judge, &self.0.reader) {
            // It is a type of the user's that only shares the name of a standard one.
            (Some(holder), Some(inner))
                if ![(inner.judge.spy)().request, Request::Tuple("Maybe")].contains(&(holder.spy)().request) => {}
            // What the holder has refused, the type inside would refuse again.
            (Some(_), _) => self.0.dissect(node, Fault::Unreadable, context, report),
            (None, _) if node.text.text == "null" => {}
            (None, _) => self.0.examine(node, context, report),
        }
    }
}

/// The value of a `Valid`, which is also refused if it fails its rules.
pub struct Proven<P>(pub P);

impl<'a, F: Format, C, P: Inside<'a, F, C>> Inside<'a, F, C> for Proven<P> {
    fn inspect(&self, mut node: Node<'a, F>, context: &mut C, report: &mut Report) {
        let (failures, misfits) = (report.failures(), node.tally.misfits());
        node.runs_rules = true;
        self.0.inspect(node, context, report);
        node.tally.count((report.failures() - failures).saturating_sub(node.tally.misfits() - misfits));
    }
}

/// The elements of a list or a set.
pub struct List<P>(pub P);

impl<'a, F: Format, C, P: Inside<'a, F, C>> Inside<'a, F, C> for List<P> {
    fn inspect(&self, node: Node<'a, F>, context: &mut C, report: &mut Report) {
        for (index, element) in node.elements().into_iter().flatten().enumerate() {
            let inspect = |report: &mut Report| self.0.inspect(node.child(Text::part(element)), context, report);
            if report.within(|| Some(Step::Index(index)), inspect) {
                return;
            }
        }
    }
}

/// The elements of a tuple, as nested pairs of plans.
pub struct Tuple<P>(pub P);

pub trait Positions<'a, F, C> {
    const COUNT: usize = 0;

    fn inspect_from(&self, _: usize, _: &[&'a str], _: Node<'a, F>, _: &mut C, _: &mut Report) {}
}

impl<F, C> Positions<'_, F, C> for () {}

impl<'a, F: Format, C, First: Inside<'a, F, C>, Rest: Positions<'a, F, C>> Positions<'a, F, C> for (First, Rest) {
    const COUNT: usize = 1 + Rest::COUNT;

    fn inspect_from(
        &self,
        index: usize,
        elements: &[&'a str],
        node: Node<'a, F>,
        context: &mut C,
        report: &mut Report,
    ) {
        let element = node.child(Text::part(elements[index]));
        if !report.within(|| Some(Step::Index(index)), |report| self.0.inspect(element, context, report)) {
            self.1.inspect_from(index + 1, elements, node, context, report);
        }
    }
}

impl<'a, F: Format, C, P: Positions<'a, F, C>> Inside<'a, F, C> for Tuple<P> {
    fn inspect(&self, node: Node<'a, F>, context: &mut C, report: &mut Report) {
        if let Some(elements) = node.elements().filter(|elements| elements.len() == P::COUNT) {
            self.0.inspect_from(0, &elements, node, context, report);
        }
    }
}

/// The keys and the values of a map.
pub struct Map<K, P>(pub K, pub P);

impl<'a, F: Format, C, P: Inside<'a, F, C>, X: ?Sized, V: BorrowMut<X>> Inside<'a, F, C>
    for Map<Plan<'a, F, X, V, C>, P>
{
    fn inspect(&self, node: Node<'a, F>, context: &mut C, report: &mut Report) {
        let Map(keys, values) = self;
        let read_key = keys.reader.as_ref().and_then(|reader| reader.read_any);
        let mut has_nameless_error = false;
        for member in node.members().filter(|_| !node.is_shared).into_iter().flatten() {
            let step = || Some(Step::Key((*member.key).into()));
            let entry = || F::join(iter::once(&member));
            let is_done = match read_key
                .filter(|_| node.tally.affords(member.value))
                .map(|read| read(Text::whole(&entry()), node.tally))
            {
                Some(Ok(key)) if node.runs_rules => {
                    report.within(step, |report| report.about_key(|report| keys.check(key, context, report)))
                }
                Some(Err(Fault::Refused { errors, .. })) => {
                    // The error for a key of the wrong kind does not name the key, and so would only repeat itself.
                    let is_nameless = errors.iter().all(|error| error.path().is_root());
                    let is_new = !(is_nameless && has_nameless_error);
                    has_nameless_error |= is_nameless;
                    is_new && node.tally.refuse(errors, report)
                }
                _ => false,
            };
            let value = node.child(Text::part(member.value));
            if is_done || report.within(step, |report| values.inspect(value, context, report)) {
                return;
            }
        }
    }
}

/// The body of `__inspect` for a list of `T`.
pub fn each_element<F: Format, T: Validate>(node: Node<'_, F>, report: &mut Report) {
    List(unread::<F, T, ()>()).inspect(node, &mut (), report);
}

/// The same for a map.
pub fn each_value<F: Format, T: Validate>(node: Node<'_, F>, report: &mut Report) {
    Map(unread::<F, Option<T>, ()>(), unread::<F, T, ()>()).inspect(node, &mut (), report);
}

/// The same for an option, whose reader serves its value as well.
pub fn optional<F: Format, T: Validate>(node: Node<'_, F>, report: &mut Report) {
    if node.text.text != "null" {
        T::__inspect(node, report);
    }
}
