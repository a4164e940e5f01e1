//! The table that gives the class of a character outside ASCII.

use std::collections::HashMap;
use std::ops::Range;

use fraise_runtime::pattern::{WIDE_FAN_OUT, WIDE_SHIFTS};

use crate::pattern::Alphabet;

/// The classes of an alphabet, by character code.
pub struct Classes {
    /// The first code of each run of neighbours in one class, and that class.
    runs: Vec<(u32, usize)>,
}

impl Classes {
    /// Numbers the classes from `first` on.
    pub fn new(alphabet: &Alphabet, first: usize) -> Self {
        Classes { runs: alphabet.runs().map(|(start, _, class)| (start.into(), first + class)).collect() }
    }

    /// The class of all of `codes`, if they have the same.
    pub fn common(&self, codes: Range<u32>) -> Option<usize> {
        let next = self.runs.partition_point(|&(start, _)| start <= codes.start);
        self.runs.get(next).is_none_or(|&(start, _)| start >= codes.end).then_some(self.runs[next - 1].1)
    }
}

/// The bytes of `Automaton::wide`. Equal nodes are stored once.
pub fn build(classes: &Classes) -> Vec<u8> {
    // The root ends with the first block that lies wholly in the last run.
    let last = classes.runs.last().map_or(0, |&(start, _)| start.div_ceil(1 << WIDE_SHIFTS[0]));
    let mut entries = vec![0; (2 + last as usize).next_multiple_of(WIDE_FAN_OUT)];
    entries[0] = last as usize;
    let mut trie = Trie { classes, entries, links: HashMap::new(), uniform: HashMap::new() };
    for block in 0..=last {
        trie.entries[1 + block as usize] = trie.entry(block << WIDE_SHIFTS[0], &WIDE_SHIFTS);
    }
    // The limits on a pattern's length and on its steps keep links and classes within two bytes.
    trie.entries.iter().flat_map(|entry| entry.to_le_bytes().into_iter().take(2)).collect()
}

struct Trie<'a> {
    classes: &'a Classes,
    entries: Vec<usize>,
    links: HashMap<Vec<usize>, usize>,
    /// The link for a block that is all of one class, by its level and that class.
    uniform: HashMap<(u32, usize), usize>,
}

impl Trie<'_> {
    /// The entry for the block of codes from `first` on: a class on the last level, else a link.
    fn entry(&mut self, first: u32, shifts: &[u32]) -> usize {
        let codes = first..first + (1 << shifts[0]);
        let common = self.classes.common(codes.clone());
        let [shift, lower, ..] = *shifts else { return common.unwrap_or_default() };
        if let Some(&link) = common.and_then(|class| self.uniform.get(&(shift, class))) {
            return link;
        }
        let node = codes.step_by(1 << lower).map(|first| self.entry(first, &shifts[1..])).collect();
        let link = *self.links.entry(node).or_insert_with_key(|node| {
            self.entries.extend(node);
            (self.entries.len() - node.len()) / WIDE_FAN_OUT
        });
        self.uniform.extend(common.map(|class| ((shift, class), link)));
        link
    }
}
