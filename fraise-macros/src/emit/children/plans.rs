//! Runs the searches of several fields in one place. `fraise::__private::children::unreached` says how.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use crate::emit::code::steps;

/// The longest tuple that has a `Default`.
const MAX_PLANS: usize = 12;

/// The searches whose results some code needs.
#[derive(Default)]
pub struct Plans {
    names: Vec<Ident>,
    searches: Vec<TokenStream>,
    /// The chains of steps that have been written so far, with their lengths.
    chains: Vec<(usize, TokenStream)>,
}

impl Plans {
    /// Adds a search, and gives the name of its result.
    pub(super) fn add(&mut self, search: TokenStream, span: Span) -> Ident {
        let name = format_ident!("__plan{}", self.names.len(), span = span);
        self.names.push(name.clone());
        self.searches.push(search);
        name
    }

    /// `count` calls of `.step()`. Making tokens is slow, so it adds to the longest earlier chain that fits.
    pub(super) fn steps(&mut self, count: usize) -> TokenStream {
        let fitting = self.chains.iter().filter(|(length, _)| *length <= count).max_by_key(|(length, _)| *length);
        let (length, mut chain) = fitting.cloned().unwrap_or_default();
        if length < count {
            chain.extend([steps(count - length)]);
            self.chains.push((count, chain.clone()));
        }
        chain
    }

    pub fn is_full(&self) -> bool {
        self.names.len() == MAX_PLANS
    }

    /// Binds the results before the `code` that uses them, and starts afresh.
    pub fn before(&mut self, code: TokenStream) -> TokenStream {
        let (names, searches) = (std::mem::take(&mut self.names), std::mem::take(&mut self.searches));
        if names.is_empty() {
            return code;
        }
        quote!({
            let (#(#names,)*) = if true {
                __outcome()
            } else {
                let _: __Never = __never();
                (#(#searches,)*)
            };
            #code
        })
    }
}
