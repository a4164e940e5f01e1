//! The code that matches a pattern.
//!
//! `plan` chooses matchers from the pattern's structure. Each is data for a helper in
//! `fraise_runtime::pattern`, so the tokens are few and the tables are byte strings.

mod expansion;
mod landmark;
mod plan;
mod probe;
mod sequence;
mod tables;
mod trie;

use std::rc::Rc;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use self::plan::Matcher;
use crate::pattern::{Memo, Pattern};

/// An expression of type `bool`: whether `text`, an expression of type `&str`, matches.
pub fn is_match(pattern: &Pattern, text: &TokenStream) -> TokenStream {
    thread_local!(static PLANS: Memo<Rc<Matcher>> = Memo::default());
    let verdict = code(&PLANS.with(|plans| plans.recall(pattern.source(), || Rc::new(plan::matcher(pattern)))));
    quote!(({ let __text: &__fraise::str = #text; #verdict }))
}

/// An expression that tests `__text`.
fn code(matcher: &Matcher) -> TokenStream {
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
        Matcher::OneOf(literals) => quote!(__fraise::matches!(__text, #(#literals)|*)),
        Matcher::Contains(literal) => quote!(__fraise::pattern::contains(__text, #literal)),
        Matcher::MayBeWide => quote!(__fraise::pattern::may_be_wide(__text)),
        &Matcher::Chars { min, max } => {
            let counts = counts(min, max);
            quote!(__fraise::pattern::has_chars(__text, #counts))
        }
        Matcher::Sequence(sequence) => quote!(#sequence),
        Matcher::Forward(tables) => quote!(#tables.accepts(__text)),
        Matcher::Backward(tables) => quote!(#tables.accepts_reversed(__text)),
        Matcher::Around(tables, landmark) => quote!(#tables.finds_around(__text, #landmark)),
        Matcher::Search(tables, probes) => {
            let width = Literal::usize_unsuffixed(probes.width());
            quote!(#tables.finds::<#width>(__text, #probes))
        }
    }
}

fn operand(matcher: &Matcher) -> TokenStream {
    let code = code(matcher);
    if matches!(matcher, Matcher::All(_) | Matcher::Any(_)) { quote!((#code)) } else { code }
}

/// The two arguments that bound a count.
fn counts(min: usize, max: Option<usize>) -> TokenStream {
    let (min, max) = (Literal::usize_unsuffixed(min), limit(max));
    quote!(#min, #max)
}

fn limit(max: Option<usize>) -> TokenStream {
    max.map(Literal::usize_unsuffixed).map_or_else(|| quote!(__fraise::usize::MAX), |max| quote!(#max))
}
