//! Runs the stages for each macro.

#[cfg(feature = "graphql")]
pub mod graphql;
#[cfg(feature = "serde")]
pub mod one_of;

use proc_macro2::TokenStream;

pub fn validate(_: TokenStream) -> TokenStream {
    TokenStream::new()
}
