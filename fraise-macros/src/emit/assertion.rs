//! `const` assertions on bounds that are held in constants.

use proc_macro2::TokenStream;

use crate::model::assertion::Assertion;

/// Statements for the start of the function that checks the type.
pub fn statements(_: &[Assertion]) -> TokenStream {
    TokenStream::new()
}
