//! Validates the values in a field by their own rules.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::at;
use super::generics::dependent;
use super::record::stop_if;
use super::rule::Subject;
use crate::model::{Children, Field, Input, Type, type_arguments};

pub fn check(subject: &Subject<'_>, field: &Field) -> TokenStream {
    let (span, search) = match field.children {
        Children::Skip => return TokenStream::new(),
        Children::Detect => (at(field.origin.span), quote!(detected)),
        Children::Require(span) => (at(span), quote_spanned!(at(span)=> required)),
    };
    let Subject { place, name, .. } = subject;
    let context = if subject.scope.context.is_some() { quote!(__context) } else { quote!(&mut ()) };
    let follow = |probe, search| {
        stop_if(&quote_spanned! {span=>
            __fraise::#probe(#place, #context).#search().check_children(#place, #name, #context, __report)
        })
    };
    let keys = may_have_opaque_keys(&field.ty).then(|| follow(quote!(key_children), quote!(detected)));
    let values = follow(quote!(children), search);
    quote!(#keys #values)
}

fn may_have_opaque_keys(ty: &Type) -> bool {
    ty.key().is_some_and(Type::has_opaque_part) || ty.element().is_some_and(may_have_opaque_keys)
}

/// The type's generics, with `Validate` demanded of each parameter in a `nested` field.
pub fn with_bounds(input: &Input) -> syn::Generics {
    let mut nested = Vec::new();
    for record in input.records() {
        for field in &record.fields {
            if let Children::Require(_) = field.children {
                nested.push(&field.syntax);
            }
        }
    }
    let mut generics = input.generics.clone();
    for ty in dependent(&input.generics, nested, &|ty| match ty {
        syn::Type::Reference(reference) => vec![&reference.elem],
        syn::Type::Path(path) => {
            path.path.segments.last().filter(|last| last.ident != input.ident).map_or_else(Vec::new, holds)
        }
        _ => Vec::new(),
    }) {
        generics.make_where_clause().predicates.push(syn::parse_quote!(#ty: __fraise::Validate));
    }
    generics
}

/// The arguments of a generic type, but for a collection's keys and hasher.
fn holds(segment: &syn::PathSegment) -> Vec<&syn::Type> {
    let (name, arguments) = (segment.ident.to_string(), type_arguments(segment));
    match arguments[..] {
        [_, value, ..] if name.ends_with("Map") => vec![value],
        [element, ..] if name.ends_with("Set") => vec![element],
        _ => arguments,
    }
}
