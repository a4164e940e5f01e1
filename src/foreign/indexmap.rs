use indexmap::{IndexMap, IndexSet};

use crate::__private::collection::{list, map, validate_items};

list!([T, H] IndexSet<T, H>, walk_list);
map!([K, V, H] IndexMap<K, V, H>, K => V, ordered: true);
validate_items!([K, V, H] IndexMap<K, V, H>);
