//! Writes the code for a model. It cannot fail.
//!
//! The code names everything through `__fraise`, so that nothing in the user's scope can change its
//! meaning.

pub mod assertion;
mod children;
mod compare;
#[cfg(feature = "json")]
pub mod describe;
mod editor;
mod enum_name;
mod failure;
mod generics;
#[cfg(feature = "graphql")]
pub mod graphql;
mod group;
#[cfg(feature = "serde")]
pub mod one_of;
mod record;
mod rule;
mod test;
mod validate;

use fraise_engine::matcher as pattern;
use proc_macro2::{Span, TokenStream};
use quote::quote;

use crate::model::assertion::Assertion;
use crate::model::{Input, Settings};

/// All that `#[derive(Validate)]` adds to a type.
pub fn validate(input: &Input, assertions: &[Assertion]) -> TokenStream {
    let hints = editor::hints(input);
    let impls = scoped(&input.settings, &validate::impls(input, assertions));
    let enums = enum_name::items(input);
    quote!(#hints #impls #enums)
}

/// Puts `items` where `__fraise` is `fraise::__private`, and where they add no name to the module.
pub fn scoped(settings: &Settings, items: &TokenStream) -> TokenStream {
    let private = private(settings);
    quote! {
        #[allow(deprecated, unused_parens, unused_braces, clippy::all, clippy::pedantic, clippy::nursery)]
        const _: () = {
            use #private as __fraise;
            #items
        };
    }
}

/// The path to `fraise::__private`.
pub fn private(settings: &Settings) -> TokenStream {
    settings.crate_path.as_ref().map_or_else(|| quote!(::fraise::__private), |path| quote!(#path::__private))
}

/// Makes rustc's errors point at the user's token, while names and lints stay those of the macro.
pub fn at(span: Span) -> Span {
    Span::call_site().located_at(span)
}
