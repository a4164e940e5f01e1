//! `#[derive(OneOf)]`.

use proc_macro2::TokenStream;

pub fn derive(_: TokenStream) -> TokenStream {
    TokenStream::new()
}
