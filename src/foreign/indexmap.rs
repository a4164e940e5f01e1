//! Makes indexmap's map and set collections that rules can walk and clean.

use indexmap::{IndexMap, IndexSet};

use crate::__private::children::holder::{Entries, Holder, Layer, Scalar, holders};
use crate::__private::children::{Elements, Ordered, Part};
use crate::__private::clean::contents::contents;
use crate::__private::clean::members::members;
use crate::__private::collection::{map, sequence, validate_items};
use crate::__private::walk::ByDisplay;

sequence!([T, H] IndexSet<T, H>, Some(crate::__private::Step::Index));
holders!(Part<Elements<Ordered>, T>: [T, H] IndexSet<T, H>);

map!([K, V, H] IndexMap<K, V, H>, K => V, ordered: true);
validate_items!([K, V, H] IndexMap<K, V, H>, V, each_value, keys: K);

impl<K: core::fmt::Display, V, H> Holder for IndexMap<K, V, H> {
    type Parts = Entries<Ordered, ByDisplay, K, V>;
}

impl<K: Scalar + core::fmt::Display, V, H> Layer for IndexMap<K, V, H> {
    type Inner = V;
}

contents! {
    [T, H] IndexSet<T, H> = |_| None;
    [K, T, H] IndexMap<K, T, H> = |map| map.values_mut();
}
members!(in_place: [K, T, H] IndexMap<K, T, H>);
members!(rebuilt: [T: Eq + core::hash::Hash, H: core::hash::BuildHasher + Default] IndexSet<T, H>);
