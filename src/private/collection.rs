//! Walks collections, and gives each element its place in the path.

use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, VecDeque};
use alloc::format;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt::{Debug, Display};

use fraise_runtime::error::Unordered;

use super::{Report, Step};
use crate::field::Wrapper;

/// A list, a set, or the values of a map.
#[diagnostic::on_unimplemented(
    message = "this rule needs a collection, but the value is `{Self}`",
    label = "not a collection",
    note = "a collection of your own can implement `fraise::field::Wrapper`, with a slice or a map as `Inner`"
)]
pub trait Collection: Holder<Item: Sized> {
    fn items(&self) -> impl ExactSizeIterator<Item = &Self::Item> + Clone;
}

#[diagnostic::on_unimplemented(message = "`keys` needs a map, but the value is `{Self}`", label = "not a map")]
pub trait Map: Collection {
    type Key;
    /// Whether entries come in the same order on every run.
    const IS_ORDERED: bool;

    fn entries(&self) -> impl Iterator<Item = (&Self::Key, &Self::Item)>;
}

/// A wrapper or a collection.
pub trait Holder {
    type Item: ?Sized;
}

/// A holder whose items can be given a path, with `S` to spell any keys.
pub trait Walk<S>: Holder {
    /// Returns whether to stop.
    fn walk(&self, report: &mut Report, check: impl FnMut(&Self::Item, &mut Report)) -> bool;
}

impl<W: Wrapper + ?Sized> Holder for W {
    type Item = W::Inner;
}

impl<W: Wrapper + ?Sized, S> Walk<S> for W {
    #[inline]
    fn walk(&self, report: &mut Report, mut check: impl FnMut(&W::Inner, &mut Report)) -> bool {
        self.inner().is_some_and(|inner| report.within(|| None, |report| check(inner, report)))
    }
}

/// A way to write a map's key into a path.
#[diagnostic::on_unimplemented(
    message = "a key of type `{K}` cannot be written into an error's path",
    note = "implement `Display` or derive `Debug` for `{K}`"
)]
pub trait Spell<K> {
    fn spell(key: &K) -> Arc<str>;
}

pub struct ByDisplay;
/// For keys without `Display`, which are mostly enums.
pub struct ByDebug;

impl<K: Display> Spell<K> for ByDisplay {
    fn spell(key: &K) -> Arc<str> {
        format!("{key}").into()
    }
}

#[diagnostic::do_not_recommend]
impl<K: Debug> Spell<K> for ByDebug {
    fn spell(key: &K) -> Arc<str> {
        let text = format!("{key:?}");
        text.strip_prefix('"').and_then(|text| text.strip_suffix('"')).unwrap_or(&text).into()
    }
}

#[inline]
pub fn walk_list<C: Collection + ?Sized>(
    list: &C,
    report: &mut Report,
    mut check: impl FnMut(&C::Item, &mut Report),
) -> bool {
    for (index, item) in list.items().enumerate() {
        if report.within(move || Some(Step::Index(index)), |report| check(item, report)) {
            return true;
        }
    }
    false
}

#[inline]
pub fn walk_map<M: Map + ?Sized, S: Spell<M::Key>>(
    map: &M,
    report: &mut Report,
    mut check: impl FnMut(&M::Key, &M::Item, &mut Report),
) -> bool {
    let mut entries = map.entries();
    if M::IS_ORDERED {
        let step = |key| move || Some(Step::Key(S::spell(key)));
        return entries.any(|(key, item)| report.within(step(key), |report| check(key, item, report)));
    }
    let mut unordered = Unordered::new(report);
    entries.any(|(key, item)| unordered.check(|| Some(S::spell(key)), |report| check(key, item, report)));
    unordered.finish()
}

#[cfg(feature = "std")]
#[inline]
fn walk_hash_set<C: Collection>(set: &C, report: &mut Report, mut check: impl FnMut(&C::Item, &mut Report)) -> bool {
    let mut unordered = Unordered::new(report);
    set.items().any(|item| unordered.check(|| None, |report| check(item, report)));
    unordered.finish()
}

/// Implements `Validate` for a collection by walking it.
macro_rules! validate_items {
    ([$($generics:tt)*] $ty:ty) => {
        impl<$($generics)*> $crate::Validate for $ty
        where
            Self: $crate::__private::collection::Walk<$crate::__private::collection::ByDisplay, Item: $crate::Validate>,
        {
            fn validate(&self) -> Result<(), $crate::ValidationErrors> {
                $crate::__private::validate(self)
            }

            #[inline]
            fn __check(&self, report: &mut $crate::__private::Report) {
                $crate::__private::collection::Walk::walk(self, report, $crate::Validate::__check);
            }
        }
    };
}

/// Makes a type with `iter` a collection of `T`.
macro_rules! list {
    ([$($generics:tt)*] $ty:ty, $walk:ident) => {
        const _: () = {
            use $crate::__private::Report;
            use $crate::__private::collection::{Collection, Holder, Walk};

            impl<$($generics)*> Holder for $ty {
                type Item = T;
            }

            impl<$($generics)*> Collection for $ty {
                #[inline]
                fn items(&self) -> impl ExactSizeIterator<Item = &T> + Clone {
                    self.iter()
                }
            }

            impl<S, $($generics)*> Walk<S> for $ty {
                #[inline]
                fn walk(&self, report: &mut Report, check: impl FnMut(&T, &mut Report)) -> bool {
                    $crate::__private::collection::$walk(self, report, check)
                }
            }
        };

        $crate::__private::collection::validate_items!([$($generics)*] $ty);
    };
}

/// Makes a type with `iter` and `values` a map.
macro_rules! map {
    ([$($generics:tt)*] $ty:ty, $key:ty => $value:ty, ordered: $ordered:literal) => {
        const _: () = {
            use $crate::__private::Report;
            use $crate::__private::collection::{Collection, Holder, Map, Spell, Walk, walk_map};

            impl<$($generics)*> Holder for $ty {
                type Item = $value;
            }

            impl<$($generics)*> Collection for $ty {
                #[inline]
                fn items(&self) -> impl ExactSizeIterator<Item = &$value> + Clone {
                    self.values()
                }
            }

            impl<$($generics)*> Map for $ty {
                type Key = $key;
                const IS_ORDERED: bool = $ordered;

                #[inline]
                fn entries(&self) -> impl Iterator<Item = (&$key, &$value)> {
                    self.iter()
                }
            }

            impl<S: Spell<$key>, $($generics)*> Walk<S> for $ty {
                #[inline]
                fn walk(&self, report: &mut Report, mut check: impl FnMut(&$value, &mut Report)) -> bool {
                    walk_map::<Self, S>(self, report, |_, value, report| check(value, report))
                }
            }
        };
    };
}

pub(crate) use validate_items;
#[cfg(feature = "indexmap")]
pub(crate) use {list, map};

list!([T][T], walk_list);
list!([T, const N: usize] [T; N], walk_list);
list!([T] Vec<T>, walk_list);
list!([T] VecDeque<T>, walk_list);
list!([T] LinkedList<T>, walk_list);
list!([T] BinaryHeap<T>, walk_list);
list!([T] BTreeSet<T>, walk_list);
map!([K, V] BTreeMap<K, V>, K => V, ordered: true);
validate_items!([K, V] BTreeMap<K, V>);

#[cfg(feature = "std")]
list!([T, H] std::collections::HashSet<T, H>, walk_hash_set);
#[cfg(feature = "std")]
map!([K, V, H] std::collections::HashMap<K, V, H>, K => V, ordered: false);
#[cfg(feature = "std")]
validate_items!([K, V, H] std::collections::HashMap<K, V, H>);

#[cfg(feature = "json")]
map!([] serde_json::Map<alloc::string::String, serde_json::Value>, alloc::string::String => serde_json::Value, ordered: true);
