//! The code that matches a pattern.
//!
//! `plan` chooses matchers from the pattern's structure. Each is data for a helper in
//! `fraise_runtime::pattern`, so the tokens are few and the tables are byte strings.

mod expansion;
mod landmark;
mod plan;
mod prefix;
mod probe;
mod sequence;
mod sieve;
mod tables;
mod trie;

use std::rc::Rc;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use self::plan::Matcher;
use crate::pattern::{Memo, Pattern};

/// An expression of type `bool`: whether `text`, an expression of type `&str`, matches.
pub fn is_match(pattern: &Pattern, text: &TokenStream) -> TokenStream {
    thread_local!(static PLANS: Memo<Rc<Matcher>> = const { Memo::new() });
    let matcher = PLANS.with(|plans| plans.recall(pattern.source(), || Rc::new(plan::matcher(pattern))));
    if !matches!(*matcher, Matcher::All(_) | Matcher::Any(_) | Matcher::OneOf(_)) {
        return code(&matcher, text);
    }
    let verdict = code(&matcher, &quote!(__text));
    quote!(({ let __text: &__fraise::str = #text; #verdict }))
}

fn code(matcher: &Matcher, text: &TokenStream) -> TokenStream {
    let operand = |matcher: &Matcher| {
        let code = code(matcher, text);
        if matches!(matcher, Matcher::All(_) | Matcher::Any(_)) { quote!((#code)) } else { code }
    };
    match matcher {
        Matcher::All(parts) => {
            let parts = parts.iter().map(operand);
            quote!(#(#parts)&&*)
        }
        Matcher::Any(parts) => {
            let parts = parts.iter().map(operand);
            quote!(#(#parts)||*)
        }
        Matcher::Not(inner) => {
            let inner = operand(inner);
            quote!(!#inner)
        }
        Matcher::OneOf(literals) => quote!(__fraise::matches!(#text, #(#literals)|*)),
        Matcher::Contains(literal) => quote!(__fraise::pattern::contains(#text, #literal)),
        Matcher::MayBeWide => quote!(__fraise::pattern::may_be_wide(#text)),
        &Matcher::Chars { min, max } => {
            let counts = counts(min, max);
            quote!(__fraise::length::chars(#text, #counts))
        }
        Matcher::Sequence(sequence) => sequence.code(text),
        Matcher::Forward(tables) => quote!((#tables).accepts(#text)),
        Matcher::Backward(tables) => quote!((#tables).accepts_reversed(#text)),
        Matcher::Around(tables, landmark) => quote!((#tables).finds_around(#text, #landmark)),
        Matcher::From(tables, firsts) => {
            let firsts = Literal::byte_string(firsts);
            quote!((#tables).finds_from(#text, #firsts))
        }
        Matcher::Search(tables, probes) => {
            let width = Literal::usize_unsuffixed(probes.width());
            quote!((#tables).finds::<#width, _>(#text, #probes))
        }
    }
}

/// The two arguments that bound a count.
fn counts(min: usize, max: Option<usize>) -> TokenStream {
    let min = Literal::usize_unsuffixed(min);
    max.map(Literal::usize_unsuffixed).map_or_else(|| quote!(#min, !0), |max| quote!(#min, #max))
}
