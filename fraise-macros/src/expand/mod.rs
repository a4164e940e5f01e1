//! Runs the stages for each macro.

#[cfg(feature = "graphql")]
pub mod graphql;
#[cfg(feature = "serde")]
pub mod one_of;

use proc_macro2::TokenStream;

use crate::diagnostics::Diagnostics;
use crate::model::{Input, fit};
use crate::{attributes, emit, prove};

/// `#[derive(Validate)]`.
pub fn validate(input: TokenStream) -> TokenStream {
    derive(input, |input, diagnostics| compile(&mut attributes::parse(input, diagnostics), diagnostics))
}

/// Gives the output of `expand` beside its errors, so that one mistake is one error.
fn derive(input: TokenStream, expand: impl FnOnce(&syn::DeriveInput, &mut Diagnostics) -> TokenStream) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let output = diagnostics.keep(syn::parse2(input)).map(|input| expand(&input, &mut diagnostics));
    diagnostics.into_tokens().into_iter().chain(output.into_iter().flatten()).collect()
}

/// Takes a model from any front end to its `Validate` impl.
fn compile(input: &mut Input, diagnostics: &mut Diagnostics) -> TokenStream {
    for record in input.records_mut() {
        fit::retain_fitting(record, diagnostics);
    }
    let assertions = prove::check(input, diagnostics);
    emit::validate(input, &assertions)
}
