//! Code that only rust-analyzer reads.
//!
//! An editor knows nothing of a token in an attribute until the macro puts it into Rust code. So
//! each rule's name becomes the import of a documented item, and each field's name a pattern.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use crate::model::{Input, Mention};

pub fn hints(input: &Input) -> TokenStream {
    if input.settings.mentions.is_empty() {
        return TokenStream::new();
    }
    let hints = input.settings.mentions.iter().filter_map(|mention| match mention {
        Mention::Word { vocabulary, word } => {
            let vocabulary = format_ident!("{vocabulary}");
            is_name(word).then(|| quote!(use __fraise::editor::#vocabulary::#word as _;))
        }
        Mention::Field { variant, field } => {
            let variant = variant.iter();
            is_name(field).then(|| quote!(if let Self #(::#variant)* { #field: _, .. } = self {}))
        }
    });
    quote! {
        #[allow(unexpected_cfgs)]
        {
            #[cfg(rust_analyzer)]
            { #(#hints)* }
        }
    }
}

/// Whether the word is no keyword.
fn is_name(word: &proc_macro2::Ident) -> bool {
    syn::parse2::<syn::Ident>(word.to_token_stream()).is_ok()
}
