//! Validates the values in a field by their own rules.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::at;
use super::generics::dependent;
use super::record::{stop_if, within};
use super::rule::Subject;
use crate::model::{Children, Field, Input, Step, Type, classify, held, inner_types, type_arguments};

/// Other crates' types, into which a search gets only with a feature.
const BEHIND_FEATURES: [&str; 2] = ["IndexMap", "MaybeUndefined"];

pub fn check(subject: &Subject<'_>, field: &Field) -> TokenStream {
    match field.children {
        Children::Skip => TokenStream::new(),
        Children::Detect => search(subject, &field.syntax, at(field.origin.span), false),
        Children::Require(span) => search(subject, &field.syntax, at(span), true),
    }
}

fn search(subject: &Subject<'_>, mut written: &syn::Type, span: Span, is_required: bool) -> TokenStream {
    let Subject { place, name, .. } = subject;
    let context = if subject.scope.context.is_some() { quote!(__context) } else { quote!(&mut ()) };
    let demand = |is_required| Ident::new(if is_required { "required" } else { "detected" }, span);
    let follow = |probe: TokenStream, is_required| {
        let demand = demand(is_required);
        stop_if(&quote_spanned! {span=>
            __fraise::#probe(#place, #context).#demand().check_children(#place, #name, #context, __report)
        })
    };

    let mut checks = TokenStream::new();
    while let Some(inner) = held(written) {
        if !is_required && is_behind_feature(written) {
            let inner = quote_spanned!(span=> __fraise::children_of::<#inner>().detected());
            checks.extend(quote_spanned!(span=> __fraise::children_of::<#written>().detected().must_reach(#inner);));
        }
        written = inner;
    }
    if may_have_opaque_keys(subject.ty) {
        checks.extend(follow(quote!(key_children), false));
    }
    let elements = search_elements(subject, written, span, is_required);
    checks.extend(follow(quote!(children), is_required && elements.is_empty()));
    if !elements.is_empty() {
        let demand = demand(is_required);
        checks.extend(stop_if(&quote_spanned! {span=>
            __fraise::tuples::<#written, _>(#place).#demand().check_tuples(
                #place,
                #name,
                &mut |__tuple: &#written, __report: &mut __fraise::Report| { #elements },
                __report,
            )
        }));
    }
    checks
}

/// If `written` is a tuple, searches each element of `__tuple` as if it were a field.
fn search_elements(subject: &Subject<'_>, written: &syn::Type, span: Span, is_required: bool) -> TokenStream {
    let mut checks = TokenStream::new();
    let syn::Type::Tuple(tuple) = written else { return checks };
    for (index, written) in tuple.elems.iter().enumerate() {
        let (ty, position) = (classify(written, &syn::Generics::default()), syn::Index::from(index));
        if ty.may_have_rules() {
            let element = Subject { place: quote!(&__tuple.#position), ..subject.part(Some(&ty)) };
            let is_required = is_required && ty.has_opaque_part();
            checks.extend(within(&Step::Index(index), search(&element, written, span, is_required)));
        }
    }
    checks
}

/// Without its feature, such a type would hide its children.
fn is_behind_feature(ty: &syn::Type) -> bool {
    let syn::Type::Path(path) = ty else { return false };
    path.path.segments.last().is_some_and(|last| BEHIND_FEATURES.iter().any(|name| last.ident == name))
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
                add_searched(&field.syntax, &mut nested);
            }
        }
    }
    let mut generics = input.generics.clone();
    for ty in dependent(&input.generics, nested, &|ty| match ty {
        syn::Type::Path(path) => {
            path.path.segments.last().filter(|last| last.ident != input.ident).map_or_else(Vec::new, holds)
        }
        syn::Type::Tuple(_) => Vec::new(),
        _ => inner_types(ty),
    }) {
        generics.make_where_clause().predicates.push(syn::parse_quote!(#ty: __fraise::Validate));
    }
    generics
}

/// Adds `ty`, and the elements of the tuples that a search of it comes to.
fn add_searched<'a>(ty: &'a syn::Type, searched: &mut Vec<&'a syn::Type>) {
    searched.push(ty);
    if let Some(syn::Type::Tuple(tuple)) = std::iter::successors(Some(ty), |ty| held(ty)).last() {
        for element in &tuple.elems {
            add_searched(element, searched);
        }
    }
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
