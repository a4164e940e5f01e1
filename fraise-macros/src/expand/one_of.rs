//! `#[derive(OneOf)]`.

use proc_macro2::TokenStream;
use quote::quote;

use crate::model::lint;
use crate::{attributes, emit};

pub fn derive(item: TokenStream) -> TokenStream {
    super::derive(item, |item, diagnostics| {
        let mut input = attributes::parse(item, diagnostics);
        let one_of = attributes::one_of::parse(item, &mut input, diagnostics);
        #[cfg(feature = "json")]
        attributes::wire::read(item, Some(&one_of), &mut input);
        lint::check(&input, diagnostics);
        let (wire, validate) =
            (emit::scoped(&input.settings, &emit::one_of::impls(&one_of)), super::compile(&mut input, diagnostics));
        quote!(#wire #validate)
    })
}
