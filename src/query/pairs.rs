//! Splits a query into its keys and values.
//!
//! `form_urlencoded` would put U+FFFD in the place of what is not UTF-8, and so change a value in silence.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::Cell;

use percent_encoding::percent_decode;

/// One `key=value`.
pub(super) struct Pair<'de> {
    /// As it was written.
    pub text: &'de str,
    pub key: Cow<'de, [u8]>,
    pub value: Cow<'de, [u8]>,
    /// How many pairs the client has put before it.
    pub position: usize,
    pub guess: Cell<Guess>,
    /// Whether its value has gone to a type that has not said what it wants, so that the guess matters.
    pub is_in_doubt: Cell<bool>,
    /// Whether it is a blank that some type may rather do without.
    pub may_be_absent: Cell<bool>,
    /// Whether no other pair has its name.
    pub is_sole: bool,
}

/// How to offer a value to a type that has not said what it wants.
#[derive(Clone, Copy, Default)]
pub(super) struct Guess {
    /// As a number or a boolean, if it looks like one.
    pub is_typed: bool,
    /// In a list with the other values of its key.
    pub is_listed: bool,
    pub blank: Blank,
    /// As a text that no other pair has.
    pub is_marked: bool,
}

/// What a blank value counts as.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Blank {
    #[default]
    MaybeText,
    Absent,
    Text,
}

impl Pair<'_> {
    pub fn marked_value(&self) -> Vec<u8> {
        [&self.value, alloc::format!("\0{}", self.position).as_bytes()].concat()
    }

    /// The key without the `[]` that some clients put after that of a list.
    pub fn name(&self) -> &[u8] {
        self.key.strip_suffix(b"[]").unwrap_or(&self.key)
    }
}

pub(super) fn split(query: &str) -> impl Iterator<Item = Pair<'_>> {
    query.split('&').filter(|text| !text.is_empty()).enumerate().map(|(position, text)| {
        let (key, value) = text.split_once('=').unwrap_or((text, &text[text.len()..]));
        Pair {
            text,
            key: decode(key),
            value: decode(value),
            position,
            guess: Cell::default(),
            is_in_doubt: Cell::default(),
            may_be_absent: Cell::default(),
            is_sole: true,
        }
    })
}

fn decode(text: &str) -> Cow<'_, [u8]> {
    if !text.contains('+') {
        return percent_decode(text.as_bytes()).into();
    }
    percent_decode(text.replace('+', " ").as_bytes()).collect::<Vec<u8>>().into()
}

/// The pairs, with each one moved up to the first that has its name.
pub(super) fn parse(query: &str) -> Vec<Pair<'_>> {
    let mut pairs: Vec<Pair<'_>> = split(query).collect();
    pairs.sort_by(|left, right| left.name().cmp(right.name()));
    let mut first_of_its_name = alloc::vec![0; pairs.len()];
    for group in pairs.chunk_by_mut(|left, right| left.name() == right.name()) {
        let (first, is_sole) = (group[0].position, group.len() == 1);
        for pair in group {
            (first_of_its_name[pair.position], pair.is_sole) = (first, is_sole);
        }
    }
    pairs.sort_by_key(|pair| first_of_its_name[pair.position]);
    pairs
}

/// The runs of pairs that have one name.
pub(super) fn groups<'p, 'de>(pairs: &'p [Pair<'de>]) -> impl Iterator<Item = &'p [Pair<'de>]> {
    pairs.chunk_by(|left, right| left.name() == right.name())
}

/// The same query, in which the pairs of each name are one piece of text.
pub(super) fn grouped(query: &str) -> String {
    parse(query).iter().map(|pair| pair.text).collect::<Vec<_>>().join("&")
}
