//! Gets at the value inside a field's options, pointers and wrappers.
//!
//! A `place` is an expression for a reference to the whole field, which is cheap to repeat.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::code::steps;
use crate::model::{Kind, Need, Presence, Type};

/// How many wrappers an opaque type may hide.
const HIDDEN_LAYERS: usize = 8;

/// Gives `present`, with `name` bound to the value that meets `need`, or else `absent`.
pub fn with_value(
    (place, ty, need): (&TokenStream, &Type, Need),
    name: &TokenStream,
    present: &TokenStream,
    absent: &TokenStream,
) -> TokenStream {
    if let Some(primitive) = primitive(ty) {
        return quote!({ let #name: &__fraise::#primitive = #place; #present });
    }
    let value = match (&ty.kind, need) {
        (Kind::Opaque, Need::Nothing | Need::Whole) => peel("whole", place, ty),
        (Kind::Opaque, Need::Text) => peel("text", place, ty),
        (Kind::Opaque, Need::TextOrAddress) => peel("text_or_address", place, ty),
        (Kind::Opaque, Need::TextOrCollection) => peel("text_or_collection", place, ty),
        (Kind::Opaque, Need::Number) => peel("number", place, ty),
        (Kind::Opaque, Need::Collection | Need::Map) => peel("collection", place, ty),
        _ => quote!(__plain(#place).value()),
    };
    let otherwise = (!absent.is_empty()).then(|| quote!(else { #absent }));
    quote!(if let __Some(#name) = #value { #present } #otherwise)
}

/// The number or `bool` that a type always dereferences to.
fn primitive(ty: &Type) -> Option<Ident> {
    let name = match ty.kind {
        _ if ty.presence != Presence::Always => return None,
        Kind::Bool => "bool".to_owned(),
        Kind::Integer(integer) if !integer.nonzero => integer.to_string(),
        Kind::Float(float) => float.to_string(),
        _ => return None,
    };
    Some(Ident::new(&name, Span::call_site()))
}

/// An `Option` of the value that `search`, a function of `fraise::__private::peel`, looks for.
pub fn peel(search: &str, place: &TokenStream, ty: &Type) -> TokenStream {
    let (search, steps) = (Ident::new(search, Span::call_site()), steps(layers(ty)));
    quote!(__fraise::peel::#search(#place) #steps.get(#place))
}

fn layers(ty: &Type) -> usize {
    ty.layers + if ty.kind == Kind::Opaque && ty.has_opaque_part() { HIDDEN_LAYERS } else { 0 }
}

/// Whether `place` holds a value. With `warn_at`, a type that turns out never to be absent gets a warning there.
pub fn is_provided(place: &TokenStream, ty: &Type, warn_at: Option<Span>) -> TokenStream {
    if ty.presence == Presence::Always {
        return quote!(true);
    }
    let search = match layers(ty) {
        1 => quote!(__fraise::peel::option(#place).settle().step()),
        layers => {
            let steps = steps(layers);
            quote!(__fraise::peel::presence(#place) #steps)
        }
    };
    let Some(span) = warn_at else { return quote!(#search.is_provided(#place)) };
    let method = Ident::new("is_provided", span);
    quote!(({ #[warn(deprecated)] #search.#method(#place) }))
}
