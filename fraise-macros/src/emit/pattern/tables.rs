//! An automaton, laid out as `fraise_runtime::pattern::Automaton` reads it.

use std::iter;
use std::ops::Range;

use fraise_runtime::pattern::{DECODE, PASS, SHIFT_BITS};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::trie::{self, Classes};
use crate::pattern::Dfa;

/// The most states whose successors fit one word.
pub const MAX_SHIFT_STATES: usize = (u64::BITS / SHIFT_BITS) as usize;

pub struct Tables {
    classes: [u8; 256],
    wide: Vec<u8>,
    transitions: Transitions,
    start: usize,
    settled: usize,
    accepting: Range<usize>,
}

enum Transitions {
    Shifts(Vec<u64>),
    Columns { states: usize, width: usize, bytes: Vec<u8> },
}

/// The kinds of state, in the order of their numbers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Dead,
    Matched,
    Accepting,
    Refusing,
}

impl Tables {
    pub fn new(dfa: &Dfa) -> Self {
        let kind = |state| match (dfa.is_settled(state), dfa.is_accepting(state)) {
            (true, false) => Kind::Dead,
            (true, true) => Kind::Matched,
            (false, true) => Kind::Accepting,
            (false, false) => Kind::Refusing,
        };
        let mut order: Vec<_> = (0..dfa.len()).map(|state| (kind(state), state)).collect();
        order.sort_unstable();
        let fits_word = dfa.len() <= MAX_SHIFT_STATES;
        let stride = if fits_word { SHIFT_BITS as usize } else { 1 };
        let first = |kind| stride * order.partition_point(|&(other, _)| other < kind);
        let mut numbers = vec![0; dfa.len()];
        for (index, &(_, state)) in order.iter().enumerate() {
            numbers[state] = stride * index;
        }

        let pass = order.iter().map(|&(_, state)| numbers[state]).collect();
        let column = |class| order.iter().map(|&(_, state)| numbers[dfa.next(state, class)]).collect();
        let columns: Vec<Vec<usize>> = iter::once(pass).chain((0..dfa.alphabet().len()).map(column)).collect();
        let characters = Classes::new(dfa.alphabet(), usize::from(PASS) + 1);
        let classes = byte_classes(&characters);
        Tables {
            classes,
            wide: if classes.contains(&DECODE) { trie::build(&characters) } else { Vec::new() },
            transitions: if fits_word { shifts(&columns) } else { packed(&columns) },
            start: numbers[Dfa::START],
            settled: first(Kind::Accepting),
            accepting: first(Kind::Matched)..first(Kind::Refusing),
        }
    }
}

fn byte_classes(characters: &Classes) -> [u8; 256] {
    let mut classes = [PASS; 256];
    for byte in (0..0x80).chain(0xC2..=0xF4) {
        let class = characters.common(starting_with(byte)).and_then(|class| u8::try_from(class).ok());
        classes[byte as usize] = class.unwrap_or(DECODE);
    }
    classes
}

/// The codes of the characters whose UTF-8 starts with `byte`.
fn starting_with(byte: u32) -> Range<u32> {
    let (first_byte, bits, lowest) = match byte {
        ..0x80 => (0, 0, 0),
        0x80..0xE0 => (0xC0, 6, 0x80),
        0xE0..0xF0 => (0xE0, 12, 0x800),
        0xF0.. => (0xF0, 18, 0x1_0000),
    };
    ((byte - first_byte) << bits).max(lowest)..(byte - first_byte + 1) << bits
}

fn shifts(columns: &[Vec<usize>]) -> Transitions {
    let word = |column: &Vec<usize>| column.iter().rev().fold(0, |word, &next| word << SHIFT_BITS | next as u64);
    Transitions::Shifts(columns.iter().map(word).collect())
}

fn packed(columns: &[Vec<usize>]) -> Transitions {
    let states = columns[0].len();
    let width = if states <= 1 << u8::BITS { 1 } else { 2 };
    let mut bytes = Vec::with_capacity(columns.len() * states * width);
    for next in columns.iter().flatten() {
        bytes.extend_from_slice(&next.to_le_bytes()[..width]);
    }
    Transitions::Columns { states, width, bytes }
}

impl ToTokens for Tables {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let transitions = match &self.transitions {
            Transitions::Shifts(words) => {
                let words = words.iter().copied().map(Literal::u64_unsuffixed);
                quote!(Shifts(&[#(#words),*]))
            }
            Transitions::Columns { states, width, bytes } => {
                let ([states, width], bytes) =
                    ([*states, *width].map(Literal::usize_unsuffixed), Literal::byte_string(bytes));
                quote!(Columns::<#states, #width>(#bytes))
            }
        };
        let (classes, wide) = (Literal::byte_string(&self.classes), Literal::byte_string(&self.wide));
        let [start, settled, accepting, refusing] =
            [self.start, self.settled, self.accepting.start, self.accepting.end].map(Literal::usize_unsuffixed);
        tokens.extend(quote! {
            __fraise::pattern::Automaton {
                classes: #classes,
                wide: #wide,
                transitions: __fraise::pattern::#transitions,
                start: #start,
                settled: #settled,
                accepting: #accepting..#refusing,
            }
        });
    }
}
