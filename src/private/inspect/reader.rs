//! Reads a piece of a request by a type's own `Deserialize`.

use alloc::boxed::Box;
use core::cell::Cell;
use core::fmt;
use core::marker::PhantomData;

use serde::de::{Deserialize, DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, Unexpected, Visitor};

use super::node::{Fault, Format, Judge, Node, Tally, Text};
use super::spy::{Findings, Request, Spy, Stop, Trial};
use crate::de::track::{Copies, Lending, Lends, Tracked};

/// Reads an `X` from text that lives for `'a`. The value is boxed, since a type that is never read may have no size.
pub struct Reader<'a, F, X: ?Sized> {
    read: fn(Text<'a>, &Tally) -> Result<Box<X>, Fault>,
    /// The same for any text, unless an `X` may borrow.
    pub(super) read_any: Option<fn(Text<'_>, &Tally) -> Result<Box<X>, Fault>>,
    /// The value for a key that is left out, if the type has one.
    pub(super) missing: fn() -> Option<Box<X>>,
    pub(super) judge: Judge<F>,
}

impl<F: Format> Judge<F> {
    pub(crate) fn of<'out, S: DeserializeSeed<'out> + Default>() -> Self {
        let verdict = |text: Text<'_>, tally: &Tally| copied::<F, S>(text, tally).map(drop);
        let spy = || {
            let findings = Cell::new(Findings { request: Request::Other, options: 0 });
            drop(S::default().deserialize(Spy::Listening(&findings)));
            findings.get()
        };
        Judge { verdict, spy, format: PhantomData }
    }
}

fn read<'de, 'out, F: Format, S: DeserializeSeed<'out> + Default, L: Lending<'de, 'out>>(
    text: Text<'de>,
    tally: &Tally,
) -> Result<S::Value, Fault> {
    // Most values are plain strings, which need no second scan. Most that fail are of the wrong kind, and the format's
    // error for that takes long to write and to read.
    if let Some((kind, content)) = F::scalar(text.text).filter(|_| tally.trail.is_quick.get()) {
        let trial = Trial { kind, content, is_accepted: Cell::new(false), trail: &tally.trail };
        match S::default().deserialize(Spy::Facing(&trial)) {
            Ok(value) if trial.is_accepted.get() => return Ok(value),
            Err(Stop::WrongKind) => return Err(tally.trail.wrong_kind()),
            _ => {}
        }
    }
    let seed = || {
        tally.trail.reset();
        Tracked::<L, _>::new(S::default(), &tally.trail)
    };
    F::read(text, seed, &tally.trail)
}

/// Reads a type that may borrow from the text.
pub(crate) fn lent<'de, F: Format, S: DeserializeSeed<'de> + Default>(
    text: Text<'de>,
    tally: &Tally,
) -> Result<S::Value, Fault> {
    read::<F, S, Lends>(text, tally)
}

fn copied<'out, F: Format, S: DeserializeSeed<'out> + Default>(
    text: Text<'_>,
    tally: &Tally,
) -> Result<S::Value, Fault> {
    let outcome = read::<F, S, Copies>(text, tally);
    let wants_to_borrow = |error: &crate::ValidationError| {
        let expected = error.param("expected").and_then(crate::Param::as_str);
        expected.is_some_and(|words| words.starts_with("a borrowed ") || words == "raw value")
    };
    match outcome {
        Err(Fault::Refused { errors, .. }) if errors.iter().any(wants_to_borrow) => Err(Fault::Unreadable),
        outcome => outcome,
    }
}

/// Stands in for the `deserialize` of a `with` module that has none. It fails as a type does that has to borrow.
pub fn unreadable<'de, X, D: Deserializer<'de>>(_: D) -> Result<X, D::Error> {
    Err(Error::invalid_type(Unexpected::Unit, &"a borrowed value"))
}

impl<'a, F: Format, X> Reader<'a, F, X> {
    pub(super) fn by<'out, S: DeserializeSeed<'out, Value = X> + Default>() -> Self {
        let missing = || S::default().deserialize(Spy::Missing).ok().map(Box::new);
        let read: fn(Text<'_>, &Tally) -> _ = |text, tally| copied::<F, S>(text, tally).map(Box::new);
        Reader { read, read_any: Some(read), missing, judge: Judge::of::<S>() }
    }

    pub(super) fn lending() -> Self
    where
        X: Deserialize<'a>,
    {
        let read = |text, tally: &Tally| lent::<F, PhantomData<X>>(text, tally).map(Box::new);
        Reader { read, read_any: None, ..Self::by::<PhantomData<X>>() }
    }
}

impl<'a, F: Format, X: ?Sized> Reader<'a, F, X> {
    /// Reads a value again that has been refused, whatever is left of the budget.
    pub(super) fn errors(&self, node: Node<'a, F>) -> Option<crate::ValidationErrors> {
        if let Err(Fault::Refused { errors, .. }) = (self.read)(node.text, node.tally) { Some(errors) } else { None }
    }

    /// Reads quickly, since a value that is refused is mostly explained by what is found inside it.
    pub(super) fn apply(&self, node: Node<'a, F>) -> Result<Box<X>, Fault> {
        if node.is_known_to_fail() {
            return Err(Fault::Unexplained { address: None });
        }
        if !node.may_be_read() {
            return Err(Fault::Unreadable);
        }
        node.tally.trail.is_quick.set(true);
        let outcome = (self.read)(node.text, node.tally);
        node.tally.trail.is_quick.set(false);
        outcome
    }
}

/// Reads the key of an object's only entry.
pub struct OnlyKey<X>(PhantomData<X>);

impl<X> Default for OnlyKey<X> {
    fn default() -> Self {
        OnlyKey(PhantomData)
    }
}

impl<'de, X: Deserialize<'de>> DeserializeSeed<'de> for OnlyKey<X> {
    type Value = X;

    fn deserialize<D: Deserializer<'de>>(self, object: D) -> Result<X, D::Error> {
        object.deserialize_map(self)
    }
}

impl<'de, X: Deserialize<'de>> Visitor<'de> for OnlyKey<X> {
    type Value = X;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<X, A::Error> {
        let entry = entries.next_entry::<X, IgnoredAny>()?;
        entry.map(|(key, _)| key).ok_or_else(|| Error::invalid_length(0, &self))
    }
}
