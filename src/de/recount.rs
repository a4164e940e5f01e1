//! Counts the keys of a `@oneOf` object whose first value failed to parse.
//!
//! A wrong count comes before a wrong value. But JSON text is read as a stream, which cannot go on after a failure, and
//! a buffer would slow down every valid request. So the failure only leaves a note, and the text is looked at again.

use alloc::vec::Vec;
use core::cell::RefCell;

use serde_json::Value;

use crate::__private::{Step, group};
use crate::ValidationErrors;

/// A `@oneOf` object that was read only as far as its first value.
pub(crate) struct Uncounted {
    /// The key of each variant, and then the aliases.
    pub(crate) keys: &'static [&'static str],
    /// The variant that each alias stands for.
    pub(crate) aliased: &'static [usize],
    /// The key of the value that failed.
    pub(crate) first: &'static str,
}

std::thread_local! {
    /// The objects that a failure has passed through, innermost first, while someone watches.
    static UNCOUNTED: RefCell<Option<Vec<Uncounted>>> = const { RefCell::new(None) };
}

impl Uncounted {
    /// Leaves the note.
    #[cold]
    pub(crate) fn note(self) {
        let _ = UNCOUNTED.try_with(|objects| objects.borrow_mut().as_mut().map(|objects| objects.push(self)));
    }

    /// The error for `object`, if it has several keys and all of them are known.
    fn wrong_count(&self, object: &Value) -> Option<ValidationErrors> {
        let names = &self.keys[..self.keys.len() - self.aliased.len()];
        let mut variants = Vec::new();
        for key in object.as_object()?.keys() {
            let position = self.keys.iter().position(|known| known == key)?;
            let variant = position.checked_sub(names.len()).map_or(position, |alias| self.aliased[alias]);
            if !variants.contains(&variant) {
                variants.push(variant);
            }
        }
        (variants.len() > 1).then(|| group::exactly_one(names, variants.len()).into())
    }
}

/// Runs `parse`, and returns the objects that it left uncounted, outermost first.
pub(crate) fn watch<T>(parse: impl FnOnce() -> T) -> (T, Vec<Uncounted>) {
    let swap = |objects| UNCOUNTED.try_with(|current| current.replace(objects)).ok().flatten();
    let outer = swap(Some(Vec::new()));
    let outcome = parse();
    let mut objects = swap(outer).unwrap_or_default();
    objects.reverse();
    (outcome, objects)
}

/// The error of the outermost of the objects that has too many keys. `path` is that of the failure.
pub(crate) fn recount(json: &str, path: &[Step], objects: &[Uncounted]) -> Option<ValidationErrors> {
    objects.first()?;
    let is_first_key = |depth: usize, object: &Uncounted| matches!(&path[depth], Step::Name(key) | Step::Key(key) if **key == *object.first);
    // A struct on the way may have a field of the same name. An object's depth is certain only if the least and the
    // greatest that it can have are the same.
    let mut inwards = 0..path.len();
    let mut outwards = inwards.clone().rev();
    let least = objects.iter().map(|object| inwards.find(|&depth| is_first_key(depth, object)));
    let greatest = objects.iter().rev().map(|object| outwards.find(|&depth| is_first_key(depth, object)));
    let greatest: Vec<usize> = greatest.collect::<Option<_>>()?;

    let root: Value = serde_json::from_str(json).ok()?;
    objects.iter().zip(least).zip(greatest.into_iter().rev()).find_map(|((object, least), greatest)| {
        let above = &path[..least.filter(|&least| least == greatest)?];
        let errors = object.wrong_count(above.iter().try_fold(&root, step)?)?;
        Some(above.iter().rev().fold(errors, ValidationErrors::__below))
    })
}

fn step<'a>(value: &'a Value, step: &Step) -> Option<&'a Value> {
    match step {
        Step::Index(index) => value.get(index),
        Step::Name(key) | Step::Key(key) => value.get(&**key),
        _ => None,
    }
}
