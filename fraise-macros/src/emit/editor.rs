//! Code that only rust-analyzer reads.
//!
//! An editor knows nothing of a token in an attribute until the macro puts it into Rust code. So
//! each word becomes the import of a documented item, and each field's name a pattern.
//!
//! To complete, rust-analyzer expands the macro again with a marker at the cursor, and looks at the
//! same offset in both outputs. Hence this code comes first, and each list leaves an empty import
//! where its next word would go.

use std::sync::LazyLock;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::code::scoped;
use crate::model::{Input, Mention};

pub fn hints(input: &Input) -> TokenStream {
    if input.settings.mentions.is_empty() || runs_in_compiler() {
        return TokenStream::new();
    }
    let modules = input.records().into_iter().enumerate().map(|(index, record)| {
        let module = fields_module(index);
        let names = record.fields.iter().filter_map(|field| match &field.member {
            syn::Member::Named(name) => {
                let mut name = name.clone();
                name.set_span(Span::call_site());
                Some(name)
            }
            syn::Member::Unnamed(_) => None,
        });
        quote!(mod #module { #(pub mod #names {})* })
    });
    let import = |module: TokenStream, word: Option<&Ident>| {
        let word = word.filter(|word| syn::parse2::<Ident>(word.to_token_stream()).is_ok()).into_iter();
        quote!(use #module::{#(#word as _)*};)
    };
    let hints = input.settings.mentions.iter().map(|mention| match mention {
        Mention::Word { vocabulary, word } => {
            let vocabulary = format_ident!("{vocabulary}");
            import(quote!(__fraise::editor::#vocabulary), word.as_ref())
        }
        Mention::UnknownField { record, word } => import(fields_module(*record).into_token_stream(), word.as_ref()),
        Mention::Field { variant, field } => {
            let variant = variant.iter();
            quote!(if let Self #(::#variant)* { #field: _, .. } = self {})
        }
    });
    let (ident, (parameters, arguments, bounds)) = (&input.ident, input.generics.split_for_impl());
    let hints = quote! {
        #[cfg(rust_analyzer)]
        impl #parameters #ident #arguments #bounds {
            fn __hints(&self) { #(#modules)* #(#hints)* }
        }
    };
    let hints = scoped(&input.settings, &hints);
    quote!(#[allow(unexpected_cfgs, unused_imports)] #hints)
}

/// A compiler would only throw the hints away, and writing them takes time.
fn runs_in_compiler() -> bool {
    static IS_COMPILER: LazyLock<bool> = LazyLock::new(|| {
        let program = std::env::current_exe().unwrap_or_default();
        program.file_stem().is_some_and(|name| name == "rustc" || name == "clippy-driver")
    });
    *IS_COMPILER
}

fn fields_module(record: usize) -> Ident {
    format_ident!("__fields{record}")
}
