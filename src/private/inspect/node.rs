//! A piece of a request's text.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::Cell;
use core::marker::PhantomData;

use fraise_runtime::error::{Report, ValidationError, ValidationErrors};
use serde::de::DeserializeSeed;

use super::source::{Outline, Source};
use super::spy::{Findings, Scalar};
use crate::de::trail::Trail;

/// Enough for all that `serde_json` reads, with a wrapper at each level.
const MAX_DEPTH: usize = 256;

/// A way to write requests.
pub trait Format: Sized {
    /// Reads the text with a seed that leaves its `trail`. It may try several seeds in turn.
    fn read<'de, S: DeserializeSeed<'de>>(
        text: Text<'de>,
        seed: impl Fn() -> S,
        trail: &Trail,
    ) -> Result<S::Value, Fault>;

    /// The members, if the text is an object.
    fn members(text: Text<'_>) -> Option<Vec<Member<'_>>>;

    /// The elements, if the text is a list.
    fn elements(text: Text<'_>) -> Option<Vec<&str>>;

    /// Where all keys and values lie, for a format that nests them in brackets.
    fn outline(_: &str) -> Option<Outline> {
        None
    }

    /// The kind of a value, if the format is sure to refuse it to a type that asks for another. A string comes with its
    /// content.
    fn scalar(_: &str) -> Option<(Scalar, &str)> {
        None
    }

    /// The value of a member, if it is a string.
    fn string(value: &str) -> Option<Cow<'_, str>>;

    /// The text of an object with these members.
    fn join<'m>(members: impl Iterator<Item = &'m Member<'m>>) -> String;

    /// The text of a list with only this element.
    fn list_of(element: &str) -> String;

    /// The key of the member for a field of this name.
    fn key_for(name: &str) -> &str {
        name
    }
}

/// A value as the client has written it.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    pub(crate) text: &'a str,
    /// Whether it is a member or an element of another value. Only a query string writes those differently.
    #[cfg_attr(not(feature = "query"), expect(dead_code))]
    pub(crate) is_part: bool,
}

impl<'a> Text<'a> {
    pub(crate) fn whole(text: &'a str) -> Self {
        Text { text, is_part: false }
    }

    pub(crate) fn part(text: &'a str) -> Self {
        Text { text, is_part: true }
    }
}

/// A key of an object, and its value.
#[derive(Clone)]
pub struct Member<'a> {
    pub(crate) key: Cow<'a, str>,
    pub(crate) value: &'a str,
}

/// Why a value was not read.
pub enum Fault {
    Refused {
        errors: ValidationErrors,
        /// Whether serde has missed a field, here or further in.
        lacks_field: bool,
    },
    /// A quick reading has found a scalar where a standard type wants another kind of value. That is the usual fault.
    WrongKind(&'static ValidationError),
    /// A quick reading has refused it. Only a full reading, which notes keys and expectations, can tell why.
    Unexplained {
        /// Where in memory a list or an object has failed, if the format knows.
        address: Option<usize>,
    },
    /// Nothing is known against it, but it cannot be read on its own.
    Unreadable,
}

/// The state of one inspection.
pub(crate) struct Tally {
    /// How many more bytes may be read. Where serde buffers a value, each level reads all below it again, so without a
    /// limit a deep request would take quadratic time.
    budget: Cell<Option<usize>>,
    /// How many errors are about values that do not parse.
    misfits: Cell<usize>,
    /// Whether the request has been taken apart, which shows that it is well-formed.
    has_opened: Cell<bool>,
    pub(crate) trail: Trail,
}

impl Tally {
    pub(crate) fn new(size: usize) -> Self {
        let budget = size.saturating_mul(32).saturating_add(4 << 20);
        Tally {
            budget: Cell::new(Some(budget)),
            misfits: Cell::new(0),
            has_opened: Cell::new(false),
            trail: Trail::default(),
        }
    }

    /// Whether there is budget left to read `text`.
    pub(crate) fn affords(&self, text: &str) -> bool {
        self.budget.set(self.budget.get().and_then(|budget| budget.checked_sub(text.len())));
        !self.has_given_up()
    }

    pub(crate) fn has_given_up(&self) -> bool {
        self.budget.get().is_none()
    }

    pub(crate) fn has_opened(&self) -> bool {
        self.has_opened.get()
    }

    pub(crate) fn misfits(&self) -> usize {
        self.misfits.get()
    }

    pub(super) fn count(&self, misfits: usize) {
        self.misfits.set(self.misfits.get() + misfits);
    }

    /// Records the errors of a value that does not parse, and returns whether to stop.
    pub(super) fn refuse(&self, errors: ValidationErrors, report: &mut Report) -> bool {
        self.count(errors.len());
        report.absorb("", errors)
    }

    /// The same for a [`Fault::WrongKind`].
    pub(super) fn refuse_kind(&self, error: &'static ValidationError, report: &mut Report) {
        self.count(1);
        report.fail_with(|| error.__share());
    }
}

/// What can be done with a reader without knowing its type.
pub struct Judge<F> {
    pub(super) verdict: fn(Text<'_>, &Tally) -> Result<(), Fault>,
    pub(super) spy: fn() -> Findings,
    pub(super) format: PhantomData<fn(F)>,
}

impl<F> Clone for Judge<F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for Judge<F> {}

/// A value under inspection.
pub struct Node<'a, F> {
    pub(super) text: Text<'a>,
    source: &'a Source<'a>,
    pub(super) tally: &'a Tally,
    /// Where in memory this value, or one around it, has failed.
    pub(super) failed_at: Option<usize>,
    /// The reader that has refused it. Without one, no one has tried yet.
    pub(super) judge: Option<Judge<F>>,
    /// False below a field whose children are not validated.
    pub(super) runs_rules: bool,
    /// Whether a value around it has parsed, and so has been checked by the rules of its parent.
    pub(super) is_in_parsed: bool,
    /// Whether it may also have the members of other flattened fields.
    pub(super) is_shared: bool,
    depth: usize,
}

impl<F> Clone for Node<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for Node<'_, F> {}

impl<'a, F: Format> Node<'a, F> {
    pub(crate) fn root(source: &'a Source<'a>, failed_at: Option<usize>, judge: Judge<F>, tally: &'a Tally) -> Self {
        let text = source.whole();
        Node {
            text,
            source,
            tally,
            failed_at,
            judge: Some(judge),
            runs_rules: true,
            is_in_parsed: false,
            is_shared: false,
            depth: 0,
        }
    }

    /// A value inside this one, or made of its members.
    pub(super) fn child(self, text: Text<'a>) -> Self {
        Node { text, judge: None, is_shared: false, depth: self.depth + 1, ..self }
    }

    /// The same value for the type inside a wrapper. That counts as a level, since it may be the wrapper again.
    pub(super) fn unwrapped(self) -> Self {
        Node { is_shared: self.is_shared, ..self.child(self.text) }
    }

    pub(super) fn may_be_read(self) -> bool {
        self.depth < MAX_DEPTH && self.tally.affords(self.text.text)
    }

    /// Whether an earlier reading has failed inside this value. Reading it again at each level would take quadratic time.
    pub(super) fn is_known_to_fail(self) -> bool {
        let (text, start) = (self.text.text, self.text.text.as_ptr().addr());
        let is_in_midst = |address| (start + 1..start + text.len()).contains(&address);
        self.may_be_opened() && text.starts_with(['{', '[']) && self.failed_at.is_some_and(is_in_midst)
    }

    fn may_be_opened(self) -> bool {
        self.depth < MAX_DEPTH && !self.tally.has_given_up()
    }

    pub(super) fn members(self) -> Option<Vec<Member<'a>>> {
        self.open(|| self.source.members::<F>(self.text, self.depth, self.tally))
    }

    pub(super) fn elements(self) -> Option<Vec<&'a str>> {
        self.open(|| self.source.elements::<F>(self.text, self.depth, self.tally))
    }

    fn open<T>(self, parts: impl FnOnce() -> Option<T>) -> Option<T> {
        self.may_be_opened().then(parts)?.inspect(|_| self.tally.has_opened.set(true))
    }
}
