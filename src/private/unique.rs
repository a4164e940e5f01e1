//! Whether the elements of a collection all differ, by the fastest means that their type has.

use alloc::vec::Vec;
use core::cmp::Ordering;
#[cfg(feature = "std")]
use core::hash::Hash;

use super::collection::Collection;
#[cfg(feature = "graphql")]
use super::fingerprint::{Fingerprint, Key};
use super::probe::falls_back;

/// Up to this many elements are compared in pairs, which allocates nothing.
const SHORT: usize = 32;

/// A probe that tries hashing, then sorting, then the fingerprint of a generated input, and at last plain equality.
///
/// A collection with more than `longest` elements fails its `length`, so comparing all its pairs would be wasted.
#[inline]
pub fn unique<C: Collection + ?Sized>(collection: &C, longest: u64) -> Hashed<'_, C> {
    let compared = usize::try_from(longest.saturating_add(1)).unwrap_or(usize::MAX).max(SHORT);
    Hashed(Sorted(Printed(Paired(collection, compared))))
}

pub struct Hashed<'a, C: ?Sized>(Sorted<'a, C>);
pub struct Sorted<'a, C: ?Sized>(Printed<'a, C>);
pub struct Printed<'a, C: ?Sized>(Paired<'a, C>);
pub struct Paired<'a, C: ?Sized>(&'a C, usize);

falls_back!(['a, C: ?Sized] Hashed<'a, C> => Sorted<'a, C>);
falls_back!(['a, C: ?Sized] Sorted<'a, C> => Printed<'a, C>);
falls_back!(['a, C: ?Sized] Printed<'a, C> => Paired<'a, C>);

#[cfg(feature = "std")]
impl<C: Collection<Item: Hash + Eq> + ?Sized> Hashed<'_, C> {
    pub fn all_differ(&self) -> bool {
        differ_by_hash(self.items())
    }
}

impl<C: Collection<Item: PartialOrd> + ?Sized> Sorted<'_, C> {
    pub fn all_differ(&self) -> bool {
        let items = self.items();
        if items.len() <= SHORT {
            return differ_in_pairs(items);
        }
        // What is not equal to itself, such as NaN, is equal to nothing.
        let mut comparable: Vec<_> = items.filter(|item| item.partial_cmp(item).is_some()).collect();
        let in_pairs = || differ_in_pairs(self.items().take(self.0.0.1));
        differ_when_merged(&mut comparable, &mut Vec::new()).unwrap_or_else(in_pairs)
    }
}

#[cfg(feature = "graphql")]
impl<C: Collection<Item: Fingerprint + PartialEq + Sized> + ?Sized> Printed<'_, C> {
    pub fn all_differ(&self) -> bool {
        differ_by_hash(self.items().map(Key))
    }
}

impl<C: Collection + ?Sized> Paired<'_, C> {
    fn items(&self) -> impl ExactSizeIterator<Item = &C::Item> + Clone {
        self.0.items()
    }

    pub fn all_differ(&self) -> bool
    where
        C::Item: PartialEq,
    {
        differ_in_pairs(self.items().take(self.1))
    }
}

#[cfg(feature = "std")]
fn differ_by_hash<T: Hash + Eq>(mut items: impl ExactSizeIterator<Item = T> + Clone) -> bool {
    if items.len() <= SHORT {
        return differ_in_pairs(items);
    }
    let mut seen = std::collections::HashSet::with_capacity(items.len());
    items.all(|item| seen.insert(item))
}

fn differ_in_pairs<T: PartialEq>(mut items: impl Iterator<Item = T> + Clone) -> bool {
    while let Some(item) = items.next() {
        if items.clone().any(|other| other == item) {
            return false;
        }
    }
    true
}

/// A merge sort, in which equal items always meet. Gives `None` if two items have no order, on
/// which the standard sort may panic.
fn differ_when_merged<'a, T: PartialOrd>(items: &mut [&'a T], merged: &mut Vec<&'a T>) -> Option<bool> {
    if items.len() < 2 {
        return Some(true);
    }
    let (left, right) = items.split_at_mut(items.len() / 2);
    if !differ_when_merged(left, merged)? || !differ_when_merged(right, merged)? {
        return Some(false);
    }
    let (mut left, mut right) = (&*left, &*right);
    merged.clear();
    while let ([first, ..], [second, ..]) = (left, right) {
        match first.partial_cmp(second)? {
            Ordering::Equal => return Some(false),
            Ordering::Less => merged.extend(left.split_off_first()),
            Ordering::Greater => merged.extend(right.split_off_first()),
        }
    }
    merged.extend(left.iter().chain(right));
    items.copy_from_slice(merged);
    Some(true)
}
