//! An enum that is an object with exactly one key.

use proc_macro2::{Ident, TokenStream};

/// How an enum is read and written.
pub struct OneOf {
    pub ident: Ident,
    pub generics: syn::Generics,
    /// The name of the type, for the formats that show it.
    pub name: Directed<String>,
    pub alternatives: Vec<Alternative>,
    /// False after a compile error, which leaves out the variants that it is about.
    pub is_complete: bool,
    /// The user's own `where` predicates, in place of those that the fields suggest.
    pub bounds: Directed<Option<TokenStream>>,
}

/// One variant, which has one field.
pub struct Alternative {
    pub ident: Ident,
    pub member: syn::Member,
    pub ty: syn::Type,
    pub key: Directed<String>,
    /// Other keys that are read as this one.
    pub aliases: Vec<String>,
    /// Functions in place of the type's own `Deserialize` and `Serialize`.
    pub with: Directed<Option<TokenStream>>,
    /// Whether the value may point into the input.
    pub borrows: bool,
}

/// Something that may differ between reading and writing.
#[derive(Default)]
pub struct Directed<T> {
    pub read: T,
    pub write: T,
}

impl<T> Directed<T> {
    /// Asks for each direction by serde's word for it.
    pub fn new(mut get: impl FnMut(&str) -> T) -> Self {
        Directed { read: get("deserialize"), write: get("serialize") }
    }
}
