//! The code that matches a pattern.

use proc_macro2::TokenStream;
use quote::quote;

use crate::pattern::Pattern;

/// An expression of type `bool`: whether `text`, an expression of type `&str`, matches.
pub fn is_match(_: &Pattern, _text: &TokenStream) -> TokenStream {
    quote!(true)
}
