//! Takes apart the standard holders.
//!
//! Each is a tuple, which costs rustc less than a call: the kind of holder, what is known of the values in it, and what
//! lies inside those in turn.

use core::iter;

use fraise_runtime::error::{Report, Step};

use super::node::{Fault, Format, Node, Text};
use super::plan::Plan;
use super::probe::{HasRules, Hidden, Known};
use super::spy::Request;
use crate::Validate;

/// What a type's spelling shows inside a value.
pub trait Inside<'a, F, C> {
    /// Whether only the type itself can tell.
    fn is_unknown(&self) -> bool {
        false
    }

    /// Whether it has children that its `Validate` would not reach: those in a tuple, or in the key of a map.
    fn hides_children(&self) -> bool {
        false
    }

    /// Records what is wrong inside the value.
    fn inspect(&self, node: Node<'a, F>, context: &mut C, report: &mut Report);
}

impl<'a, F, C> Inside<'a, F, C> for () {
    fn is_unknown(&self) -> bool {
        true
    }

    fn inspect(&self, _: Node<'a, F>, _: &mut C, _: &mut Report) {}
}

/// The value of an option or a pointer.
pub struct Through;

impl<'a, F: Format, C, K: Known<'a, F, C>, I: Inside<'a, F, C>> Inside<'a, F, C> for (Through, K, I) {
    fn hides_children(&self) -> bool {
        self.2.hides_children()
    }

    fn inspect(&self, node: Node<'a, F>, context: &mut C, report: &mut Report) {
        let (_, known, inside) = self;
        let plan = known.plan();
        match (node.judge, &plan.reader) {
            // It is a type of the user's that only shares the name of a standard one.
            (Some(holder), Some(inner))
                if ![(inner.judge.spy)().request, Request::Tuple("Maybe")].contains(&(holder.spy)().request) => {}
            // What the holder has refused, the type inside would refuse again.
            (Some(_), _) => plan.dissect(inside, node, Fault::Unreadable, context, report),
            (None, _) if node.text.text == "null" => {}
            (None, _) => plan.examine(inside, node, context, report),
        }
    }
}

/// A collection or a tuple in an option or a pointer. Only its members are ever read, so nothing need be known of it.
impl<'a, F, C, I: Inside<'a, F, C>> Inside<'a, F, C> for (Through, I) {
    fn hides_children(&self) -> bool {
        self.1.hides_children()
    }

    fn inspect(&self, node: Node<'a, F>, context: &mut C, report: &mut Report) {
        let is_namesake = match node.judge.map(|holder| (holder.spy)().request) {
            Some(Request::Struct(..) | Request::Enum(..)) => true,
            Some(Request::Tuple(name)) => name != "Maybe",
            _ => false,
        };
        if !is_namesake {
            self.1.inspect(node, context, report);
        }
    }
}

/// The value of a `Valid`, which is also refused if it fails its rules.
pub struct Proven;

impl<'a, F: Format, C, K: Known<'a, F, C>, I: Inside<'a, F, C>> Inside<'a, F, C> for (Proven, K, I) {
    fn inspect(&self, mut node: Node<'a, F>, context: &mut C, report: &mut Report) {
        let (_, known, inside) = self;
        let plan = known.plan();
        let (failures, misfits) = (report.failures(), node.tally.misfits());
        node.runs_rules = true;
        node.tally.trail.has_rule_errors.set(true);
        plan.examine(inside, node, context, report);
        node.tally.count((report.failures() - failures).saturating_sub(node.tally.misfits() - misfits));
    }
}

/// The elements of a list or a set.
pub struct List;

impl<'a, F: Format, C, K: Known<'a, F, C>, I: Inside<'a, F, C>> Inside<'a, F, C> for (List, K, I) {
    fn hides_children(&self) -> bool {
        self.2.hides_children()
    }

    fn inspect(&self, node: Node<'a, F>, context: &mut C, report: &mut Report) {
        let (_, known, inside) = self;
        examine_each(&known.plan(), inside, &node.elements().unwrap_or_default(), node, context, report);
    }
}

/// The same in GraphQL, where one value stands for the list that holds it.
#[cfg(feature = "graphql")]
pub struct Coerced;

#[cfg(feature = "graphql")]
impl<'a, F: Format, C, K: Known<'a, F, C>, I: Inside<'a, F, C>> Inside<'a, F, C> for (Coerced, K, I) {
    fn inspect(&self, node: Node<'a, F>, context: &mut C, report: &mut Report) {
        let (_, known, inside) = self;
        match node.elements() {
            Some(elements) => examine_each(&known.plan(), inside, &elements, node, context, report),
            None if node.text.text == "null" => {}
            None => known.plan().examine(inside, node.unwrapped(), context, report),
        }
    }
}

fn examine_each<'a, F: Format, X: ?Sized, C>(
    plan: &Plan<'a, F, X, C>,
    inside: &dyn Inside<'a, F, C>,
    elements: &[&'a str],
    list: Node<'a, F>,
    context: &mut C,
    report: &mut Report,
) {
    for (index, element) in elements.iter().enumerate() {
        let examine = |report: &mut Report| plan.examine(inside, list.child(Text::part(element)), context, report);
        if report.within(|| Some(Step::Index(index)), examine) {
            return;
        }
    }
}

/// The elements of a tuple, which follow as a chain of `Positions`.
pub struct Tuple;

/// What is known of an element, what lies inside it, and the elements after it.
pub trait Positions<'a, F, C> {
    const COUNT: usize = 0;

    fn inspect_from(&self, _: usize, _: &[&'a str], _: Node<'a, F>, _: &mut C, _: &mut Report) {}
}

impl<F, C> Positions<'_, F, C> for () {}

impl<'a, F: Format, C, K: Known<'a, F, C>, I: Inside<'a, F, C>, Rest: Positions<'a, F, C>> Positions<'a, F, C>
    for (K, I, Rest)
{
    const COUNT: usize = 1 + Rest::COUNT;

    fn inspect_from(
        &self,
        index: usize,
        elements: &[&'a str],
        node: Node<'a, F>,
        context: &mut C,
        report: &mut Report,
    ) {
        let (known, inside, rest) = self;
        let element = node.child(Text::part(elements[index]));
        if !report.within(|| Some(Step::Index(index)), |report| known.plan().examine(inside, element, context, report))
        {
            rest.inspect_from(index + 1, elements, node, context, report);
        }
    }
}

impl<'a, F: Format, C, P: Positions<'a, F, C>> Inside<'a, F, C> for (Tuple, P) {
    fn hides_children(&self) -> bool {
        true
    }

    fn inspect(&self, node: Node<'a, F>, context: &mut C, report: &mut Report) {
        if let Some(elements) = node.elements().filter(|elements| elements.len() == P::COUNT) {
            self.1.inspect_from(0, &elements, node, context, report);
        }
    }
}

/// The keys and the values of a map.
pub struct Map;

impl<'a, F: Format, C, Key: Known<'a, F, C>, Value: Known<'a, F, C>, I: Inside<'a, F, C>> Inside<'a, F, C>
    for (Map, Key, Value, I)
{
    fn hides_children(&self) -> bool {
        self.1.plan().own_rules.is_some() || self.3.hides_children()
    }

    fn inspect(&self, node: Node<'a, F>, context: &mut C, report: &mut Report) {
        let (_, keys, values, inside) = self;
        let (keys, values) = (keys.plan(), values.plan());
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
                    report.within(step, |report| report.about_key(|report| keys.check(key, node, context, report)))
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
            if is_done || report.within(step, |report| values.examine(inside, value, context, report)) {
                return;
            }
        }
    }
}

/// The body of `__inspect` for a list of `T`.
pub fn each_element<F: Format, T: Validate>(node: Node<'_, F>, report: &mut Report) {
    (List, (Hidden::<T>::READ, HasRules), ()).inspect(node, &mut (), report);
}

/// The same for a map.
pub fn each_value<F: Format, T: Validate>(node: Node<'_, F>, report: &mut Report) {
    (Map, Hidden::<()>::READ, (Hidden::<T>::READ, HasRules), ()).inspect(node, &mut (), report);
}

/// The same for an option, whose reader serves its value as well.
pub fn optional<F: Format, T: Validate>(node: Node<'_, F>, report: &mut Report) {
    if node.text.text != "null" {
        T::__inspect(node, report);
    }
}
