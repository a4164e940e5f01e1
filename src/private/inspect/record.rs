//! Takes apart a struct, or the content of a variant.

use alloc::string::String;
use alloc::vec::Vec;
use core::cell::{Cell, OnceCell, RefCell};
use core::iter;

use fraise_runtime::error::{Report, Step, ValidationErrors};

use super::node::{Fault, Format, Member, Node, Text};
use super::part::{Part, Pending};
use super::probe::Known;
use super::spy::{Findings, Request};
use crate::de::explain::key_error;
use crate::de::track::step_to;

pub(super) type Names = &'static [&'static str];

/// How the fields of a record are written.
#[derive(Clone, Copy)]
pub enum Layout {
    /// As an object, with the names and aliases of all fields that are not flattened.
    Object(Names, Others),
    /// As a list of this length.
    List(usize),
    /// As its only field is.
    Newtype,
    /// The same, and serde is not even told of the record.
    Transparent,
}

/// What becomes of the members of an object that no field is named for.
#[derive(Clone, Copy, PartialEq)]
pub enum Others {
    Ignored,
    Denied,
    /// They go to this many flattened fields.
    Flattened(usize),
}

/// What stands around a variant's content.
#[derive(Default)]
pub(super) struct Frame<'a> {
    /// The member that names the variant.
    pub tag: Option<Member<'a>>,
    /// The key of the content, unless its members stand beside the tag.
    pub key: Option<Member<'a>>,
}

/// The parts of one struct or variant.
pub struct Record<'a, F> {
    /// The whole value, which for a variant is the enum.
    whole: Node<'a, F>,
    content: Node<'a, F>,
    frame: Frame<'a>,
    layout: Layout,
    members: Vec<Member<'a>>,
    elements: Vec<&'a str>,
    /// The members that are left for flattened fields. It is `None` after a field that may have taken any of them.
    rest: RefCell<Option<Vec<Member<'a>>>>,
    /// A place for each text that is put together for a field.
    texts: Vec<OnceCell<String>>,
    texts_used: Cell<usize>,
}

impl<'a, F: Format> Node<'a, F> {
    /// Opens a struct, unless it is read otherwise than its derive would, as by a `Deserialize` written by hand.
    pub fn record(self, name: &str, layout: Layout) -> Option<Record<'a, F>> {
        let is_derived = match (layout, (self.judge?.spy)().request) {
            (Layout::Object(_, Others::Flattened(_)), Request::Map) | (Layout::Transparent, _) => true,
            (Layout::Object(names, _), Request::Struct(asked, fields)) => asked == name && are_same(names, fields),
            (Layout::List(_) | Layout::Newtype, Request::Tuple(asked)) => asked == name,
            _ => false,
        };
        is_derived.then(|| Record::open(self, self, Frame::default(), None, layout))?
    }
}

pub(super) fn are_same(ours: &[&str], theirs: &[&str]) -> bool {
    ours == theirs || (ours.iter().all(|name| theirs.contains(name)) && theirs.iter().all(|name| ours.contains(name)))
}

/// Takes so many steps off the front of each path.
pub(super) fn without_steps(errors: ValidationErrors, count: usize) -> ValidationErrors {
    errors.__map(|error| {
        let steps = error.__steps().skip(count).collect();
        error.__at_steps(steps)
    })
}

pub(super) fn is_among<F: Format>(names: &[&str], member: &Member<'_>) -> bool {
    names.iter().any(|name| F::key_for(name) == member.key)
}

impl<'a, F: Format> Record<'a, F> {
    /// `beside_tag` has the members of a variant that shares the object of its tag.
    pub(super) fn open(
        whole: Node<'a, F>,
        content: Node<'a, F>,
        frame: Frame<'a>,
        beside_tag: Option<Vec<Member<'a>>>,
        layout: Layout,
    ) -> Option<Self> {
        let (mut members, mut elements, mut rest, mut texts) = (Vec::new(), Vec::new(), None, 0);
        match layout {
            Layout::Object(names, others) => {
                members = beside_tag.or_else(|| content.members())?;
                if let Others::Flattened(count) = others {
                    rest = Some(members.iter().filter(|member| !is_among::<F>(names, member)).cloned().collect());
                    texts = count;
                }
            }
            Layout::List(length) => elements = content.elements().filter(|elements| elements.len() == length)?,
            Layout::Newtype | Layout::Transparent => (texts, rest) = (usize::from(beside_tag.is_some()), beside_tag),
        }
        let (rest, texts) = (RefCell::new(rest), alloc::vec![OnceCell::new(); texts]);
        Some(Record { whole, content, frame, layout, members, elements, rest, texts, texts_used: Cell::new(0) })
    }

    /// The field with these names, of which the first is its own.
    #[inline]
    pub fn field<'r, C, K: Known<'r, F, C>>(&'r self, names: &[&'static str], known: K) -> Part<'r, F, K::Value, C> {
        let plan = known.plan();
        let (member, again) = self.find(names);
        let step = |member: &Member<'_>| match names {
            [only] => Some(Step::Field(only)),
            _ => names.iter().find(|name| F::key_for(name) == member.key).map(|name| Step::Field(name)),
        };
        let node = self.content.child(Text::part(member.map_or("", |member| member.value)));
        match (member, again) {
            (Some(member), None) => Part::read(plan, node, step(member), || self.ask_about(member)),
            (Some(_), Some(again)) => {
                Part::refused(plan, node, step(again), Pending::Refused(key_error("duplicate_field").into()))
            }
            (None, _) => Part::left_out(plan, node, names[0], || self.is_missed(names[0])),
        }
    }

    /// The value of the field with this name, if it is sent just once.
    #[inline]
    pub(super) fn sent_once(&self, name: &str) -> Option<(&Member<'a>, Node<'a, F>)> {
        let (Some(member), None) = self.find(&[name]) else { return None };
        Some((member, self.content.child(Text::part(member.value))))
    }

    /// The first two members with one of the names.
    fn find(&self, names: &[&str]) -> (Option<&Member<'a>>, Option<&Member<'a>>) {
        let mut found = self.members.iter().filter(|member| is_among::<F>(names, member));
        (found.next(), found.next())
    }

    /// The field at a position of a list.
    pub fn element<'r, C, K: Known<'r, F, C>>(&'r self, index: usize, known: K) -> Part<'r, F, K::Value, C> {
        Part::read(known.plan(), self.content.child(Text::part(self.elements[index])), Some(Step::Index(index)), || {
            None
        })
    }

    /// The only field, which is written as the record is.
    pub fn only<'r, C, K: Known<'r, F, C>>(&'r self, known: K) -> Part<'r, F, K::Value, C> {
        let node = match self.rest.borrow().as_ref() {
            Some(members) => {
                let mut node = self.keep(members.iter());
                node.is_shared = self.whole.is_shared;
                node
            }
            None => self.content.unwrapped(),
        };
        Part::read(known.plan(), node, None, || None)
    }

    /// A flattened field. As in serde, a struct or an enum takes its members away from the flattened fields after it.
    pub fn flattened<'r, C, K: Known<'r, F, C>>(&'r self, known: K) -> Part<'r, F, K::Value, C> {
        let plan = known.plan();
        let Some(mut rest) = self.rest.take() else { return Part::refused(plan, self.content, None, Pending::Nothing) };
        let Some(Findings { request, options }) = plan.reader.as_ref().map(|reader| (reader.judge.spy)()) else {
            let mut node = self.keep(rest.iter());
            node.is_shared = true;
            return Part::read(plan, node, None, || None);
        };
        let (mut is_first, mut is_shared) = (true, false);
        let taken: Vec<Member<'_>> = match request {
            Request::Struct(_, fields) => rest.extract_if(.., |member| is_among::<F>(fields, member)).collect(),
            Request::Enum(_, variants) => rest
                .extract_if(.., |member| is_among::<F>(variants, member) && core::mem::take(&mut is_first))
                .collect(),
            Request::Map | Request::Entries | Request::Any => {
                is_shared = self.whole.is_shared;
                rest.clone()
            }
            Request::Tuple(_) | Request::Elements | Request::Other => {
                return Part::refused(plan, self.content, None, Pending::Nothing);
            }
        };
        self.rest.replace(Some(rest));
        // serde makes `None` of an option that it cannot read.
        if options > 0 {
            return Part::refused(plan, self.content, None, Pending::Nothing);
        }
        let mut node = self.keep(taken.iter());
        node.is_shared = is_shared;
        Part::read(plan, node, None, || None)
    }

    /// Makes an object of the members.
    fn keep<'r, 'm>(&'r self, members: impl Iterator<Item = &'m Member<'m>>) -> Node<'r, F> {
        let text = self.texts[self.texts_used.replace(self.texts_used.get() + 1)].get_or_init(|| F::join(members));
        self.content.child(Text::whole(text))
    }

    /// Refuses the members that no field is named for, and returns whether to stop.
    pub fn deny_others(&self, report: &mut Report) -> bool {
        let Layout::Object(names, Others::Denied) = self.layout else { return false };
        let mut unknown = self.members.iter().filter(|member| !self.content.is_shared && !is_among::<F>(names, member));
        unknown.any(|member| {
            self.whole.tally.refuse(key_error("unknown_field").__below(step_to(&member.key)).into(), report)
        })
    }

    /// The errors of a member that only the record's own `Deserialize` can read. That is given just this member.
    pub(super) fn ask_about(&self, member: &Member<'_>) -> Option<ValidationErrors> {
        let Frame { tag, key } = &self.frame;
        let content = key.as_ref().map(|_| F::join(iter::once(member)));
        let nested = key.as_ref().zip(content.as_deref()).map(|(key, value)| Member { key: key.key.clone(), value });
        let text = F::join(tag.iter().chain([nested.as_ref().unwrap_or(member)]));
        let judge = self.whole.judge.filter(|_| self.whole.tally.affords(&text))?;
        let Err(Fault::Refused { errors, lacks_field }) = (judge.verdict)(Text::whole(&text), self.whole.tally) else {
            return None;
        };
        let depth = usize::from(key.is_some());
        let is_member = |step| matches!(step, Step::Name(key) | Step::Key(key) if F::key_for(&key) == member.key);
        if errors.iter().all(|error| error.__steps().nth(depth).is_some_and(is_member)) {
            return Some(without_steps(errors, depth + 1));
        }
        // Members beside a tag are buffered, and their errors have no path.
        let has_flattened = matches!(self.layout, Layout::Object(_, Others::Flattened(_)));
        (tag.is_some() && key.is_none() && !lacks_field && !has_flattened).then_some(errors)
    }

    /// Whether the first thing that the record's own `Deserialize` finds wrong is that this field is missing.
    fn is_missed(&self, name: &str) -> bool {
        let judge = self.whole.judge.filter(|_| self.whole.may_be_read());
        let Some(Err(Fault::Refused { errors, lacks_field: true })) =
            judge.map(|judge| (judge.verdict)(self.whole.text, self.whole.tally))
        else {
            return false;
        };
        let depth = usize::from(self.frame.key.is_some());
        errors.iter().any(|error| error.path().segments().skip(depth).eq([crate::Segment::Field(name)]))
    }
}
