//! `graphql_inputs!`.

use proc_macro2::TokenStream;

pub fn inputs(_: TokenStream) -> TokenStream {
    TokenStream::new()
}
