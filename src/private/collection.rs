//! The collections that rules can measure and walk.

use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, VecDeque};
use alloc::vec::Vec;

use fraise_runtime::error::{Report, Step};

/// A list, a set, or the values of a map.
#[diagnostic::on_unimplemented(
    message = "this rule needs a collection, but the value is `{Self}`",
    label = "not a collection",
    note = "a collection of your own can implement `Deref` or `fraise::field::Wrapper`, to a slice or a map"
)]
pub trait Collection {
    type Item;
    /// Whether the items come in the same order on every run.
    const IS_ORDERED: bool;

    fn items(&self) -> impl ExactSizeIterator<Item = &Self::Item> + Clone;
}

#[diagnostic::on_unimplemented(message = "`keys` needs a map, but the value is `{Self}`", label = "not a map")]
pub trait Map: Collection {
    type Key;

    fn entries(&self) -> impl Iterator<Item = (&Self::Key, &Self::Item)>;
}

/// A collection whose items can be given a path, with `S` to spell any keys.
pub trait Walk<S>: Collection {
    /// Returns whether to stop.
    fn walk(&self, report: &mut Report, check: impl FnMut(&Self::Item, &mut Report)) -> bool;
}

/// Implements `Validate` for a collection by walking it. A map also names the type of its keys.
macro_rules! validate_items {
    ([$($generics:tt)*] $ty:ty, $item:ty, $inspect:ident $(, keys: $key:ty)?) => {
        impl<$($generics)*> $crate::Validate for $ty
        where
            $item: $crate::Validate,
            $($key: core::fmt::Display,)?
        {
            fn validate(&self) -> Result<(), $crate::ValidationErrors> {
                $crate::validate::validate(self)
            }

            #[inline]
            fn __check(&self, report: &mut $crate::__private::Report) {
                $($crate::__private::unchecked_keys::warn::<$key>();)?
                $crate::__private::collection::Walk::<$crate::__private::walk::ByDisplay>::walk(self, report, <$item>::__check);
            }

            #[inline]
            fn __clean(&mut self, report: &mut $crate::__private::Report) {
                $crate::__private::clean::contents::Contents::parts(self).for_each(|part| $crate::Validate::__clean(part, report));
            }

            #[cfg(feature = "json")]
            #[allow(dead_code, reason = "a slice has no size, and so is never read")]
            fn __inspect<F: $crate::__private::inspect::Format>(
                node: $crate::__private::inspect::Node<'_, F>,
                report: &mut $crate::__private::Report,
            ) {
                $crate::__private::inspect::$inspect::<F, $item>(node, report);
            }
        }
    };
}

/// Makes a type with `iter` a collection of `T`.
macro_rules! sequence {
    ([$($generics:tt)*] $ty:ty, $positions:expr) => {
        const _: () = {
            use $crate::__private::collection::{Collection, Walk};
            use $crate::__private::{Report, walk};

            const POSITIONS: walk::Positions = $positions;

            impl<$($generics)*> Collection for $ty {
                type Item = T;
                const IS_ORDERED: bool = POSITIONS.is_some();

                #[inline]
                fn items(&self) -> impl ExactSizeIterator<Item = &T> + Clone {
                    self.iter()
                }
            }

            impl<S, $($generics)*> Walk<S> for $ty {
                #[inline]
                fn walk(&self, report: &mut Report, check: impl FnMut(&T, &mut Report)) -> bool {
                    walk::elements(self.iter(), POSITIONS, report, check)
                }
            }
        };

        $crate::__private::collection::validate_items!([$($generics)*] $ty, T, each_element);
    };
}

/// Makes a type with `iter` and `values` a map.
macro_rules! map {
    ([$($generics:tt)*] $ty:ty, $key:ty => $value:ty, ordered: $ordered:literal) => {
        const _: () = {
            use $crate::__private::collection::{Collection, Map, Walk};
            use $crate::__private::{Report, walk};

            impl<$($generics)*> Collection for $ty {
                type Item = $value;
                const IS_ORDERED: bool = $ordered;

                #[inline]
                fn items(&self) -> impl ExactSizeIterator<Item = &$value> + Clone {
                    self.values()
                }
            }

            impl<$($generics)*> Map for $ty {
                type Key = $key;

                #[inline]
                fn entries(&self) -> impl Iterator<Item = (&$key, &$value)> {
                    self.iter()
                }
            }

            impl<S: walk::Spell<$key>, $($generics)*> Walk<S> for $ty {
                #[inline]
                fn walk(&self, report: &mut Report, check: impl FnMut(&$value, &mut Report)) -> bool {
                    walk::entries::<S, _, _>(self.iter(), $ordered, report, check)
                }
            }
        };
    };
}

pub(crate) use validate_items;
#[cfg(feature = "indexmap")]
pub(crate) use {map, sequence};

sequence!([T][T], Some(Step::Index));
sequence!([T, const N: usize] [T; N], Some(Step::Index));
sequence!([T] Vec<T>, Some(Step::Index));
sequence!([T] VecDeque<T>, Some(Step::Index));
sequence!([T] LinkedList<T>, Some(Step::Index));
sequence!([T] BinaryHeap<T>, Some(Step::Rank));
sequence!([T] BTreeSet<T>, Some(Step::Rank));
map!([K, V] BTreeMap<K, V>, K => V, ordered: true);
validate_items!([K, V] BTreeMap<K, V>, V, each_value, keys: K);

#[cfg(feature = "std")]
sequence!([T, H] std::collections::HashSet<T, H>, None);
#[cfg(feature = "std")]
map!([K, V, H] std::collections::HashMap<K, V, H>, K => V, ordered: false);
#[cfg(feature = "std")]
validate_items!([K, V, H] std::collections::HashMap<K, V, H>, V, each_value, keys: K);

#[cfg(feature = "json")]
map!([] serde_json::Map<alloc::string::String, serde_json::Value>, alloc::string::String => serde_json::Value, ordered: true);
