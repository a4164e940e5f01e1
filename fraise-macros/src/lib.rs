//! The compiler behind [fraise](https://docs.rs/fraise)'s macros. Depend on `fraise` instead.
//!
//! ```text
//! attributes ─┐           ┌─> prove
//! sdl         ├─> model ──┤
//! rule_file  ─┘           └─> emit
//! ```
//!
//! `tokens` serves the front ends and `fraise-engine` the back ends, and `expand` runs the stages for each macro.

mod attributes;
mod case;
mod diagnostics;
mod emit;
mod expand;
mod model;
mod prove;
#[cfg(feature = "graphql")]
mod rule_file;
#[cfg(feature = "graphql")]
mod sdl;
mod tokens;

use fraise_engine::pattern;
use proc_macro::TokenStream;

// The macros are documented where `fraise` re-exports them, so that their examples can run.

#[expect(missing_docs)]
#[proc_macro_derive(Validate, attributes(validate))]
pub fn derive_validate(input: TokenStream) -> TokenStream {
    expand::validate(input.into()).into()
}

#[cfg(feature = "json")]
#[expect(missing_docs)]
#[proc_macro_derive(Describe, attributes(validate))]
pub fn derive_describe(input: TokenStream) -> TokenStream {
    expand::describe(input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn editor_words(_: TokenStream) -> TokenStream {
    emit::vocabulary::words().into()
}

#[cfg(feature = "json")]
#[doc(hidden)]
#[proc_macro]
pub fn check_exported_kinds(_: TokenStream) -> TokenStream {
    emit::vocabulary::export_check().into()
}

#[cfg(feature = "serde")]
#[expect(missing_docs)]
#[proc_macro_derive(OneOf, attributes(validate, serde))]
pub fn derive_one_of(input: TokenStream) -> TokenStream {
    expand::one_of::derive(input.into()).into()
}

#[cfg(feature = "graphql")]
#[expect(missing_docs)]
#[proc_macro]
pub fn graphql_inputs(input: TokenStream) -> TokenStream {
    expand::graphql::inputs(input.into()).into()
}

#[cfg(feature = "validator")]
#[expect(missing_docs)]
#[proc_macro_derive(ValidateForValidator, attributes(validate))]
pub fn derive_for_validator(input: TokenStream) -> TokenStream {
    expand::for_validator(input.into()).into()
}
