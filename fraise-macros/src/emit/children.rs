//! Validates the values in a field by their own rules.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::at;
use super::generics::dependent;
use super::record::stop_if;
use super::rule::Subject;
use crate::model::{Children, Field, Input, Type, inner_types, type_arguments};

/// Other crates' types, into which a search gets only with a feature.
const BEHIND_FEATURES: [&str; 3] = ["IndexMap", "IndexSet", "MaybeUndefined"];

pub fn check(subject: &Subject<'_>, field: &Field) -> TokenStream {
    let (span, is_required) = match field.children {
        Children::Skip => return TokenStream::new(),
        Children::Detect => (at(field.origin.span), false),
        Children::Require(span) => (at(span), true),
    };
    let Subject { place, name, .. } = subject;
    let context = if subject.scope.context.is_some() { quote!(__context) } else { quote!(&mut ()) };
    let follow = |probe: TokenStream, is_required| {
        let search = Ident::new(if is_required { "required" } else { "detected" }, span);
        stop_if(&quote_spanned! {span=>
            __fraise::#probe(#place, #context).#search().check_children(#place, #name, #context, __report)
        })
    };

    let (mut checks, mut widest_tuple, mut pending) = (TokenStream::new(), 0, vec![&field.syntax]);
    while let Some(ty) = pending.pop() {
        match ty {
            syn::Type::Tuple(tuple) => widest_tuple = widest_tuple.max(tuple.elems.len()),
            syn::Type::Path(path) if !is_required => checks.extend(must_be_reached(ty, &path.path, span)),
            _ => {}
        }
        pending.append(&mut inner_types(ty));
    }
    if may_have_opaque_keys(&field.ty) {
        checks.extend(follow(quote!(key_children), false));
    }
    checks.extend(follow(quote!(children), is_required && widest_tuple == 0));
    for position in 0..widest_tuple {
        checks.extend(follow(quote!(tuple_children::<#position, _, _>), false));
    }
    checks
}

/// Without its feature, such a type would hide its children.
fn must_be_reached(ty: &syn::Type, path: &syn::Path, span: Span) -> Option<TokenStream> {
    let last = path.segments.last().filter(|last| BEHIND_FEATURES.iter().any(|name| last.ident == name))?;
    let held = holds(last).pop()?;
    let held = quote_spanned!(span=> __fraise::children_of::<#held>().detected());
    Some(quote_spanned!(span=> __fraise::children_of::<#ty>().detected().must_reach(#held);))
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
        syn::Type::Path(path) => {
            path.path.segments.last().filter(|last| last.ident != input.ident).map_or_else(Vec::new, holds)
        }
        _ => inner_types(ty),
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
