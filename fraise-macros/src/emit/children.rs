//! Validates the values in a field by their own rules.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::at;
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
///
/// As in serde, the bound is on the parameter and not on the field's type, which may be recursive.
pub fn with_bounds(input: &Input) -> syn::Generics {
    let mut generics = input.generics.clone();
    let mut pending: Vec<&syn::Type> = Vec::new();
    for field in input.records().into_iter().flat_map(|record| &record.fields) {
        pending.extend(matches!(field.children, Children::Require(_)).then_some(&field.syntax));
    }
    while let Some(ty) = pending.pop() {
        match ty {
            syn::Type::Array(syn::TypeArray { elem, .. })
            | syn::Type::Group(syn::TypeGroup { elem, .. })
            | syn::Type::Paren(syn::TypeParen { elem, .. })
            | syn::Type::Reference(syn::TypeReference { elem, .. })
            | syn::Type::Slice(syn::TypeSlice { elem, .. }) => pending.push(elem),
            syn::Type::Path(_) if depends_on_parameter(ty, &input.generics) => {
                generics.make_where_clause().predicates.push(syn::parse_quote!(#ty: __fraise::Validate));
            }
            syn::Type::Path(path) => {
                pending.extend(
                    path.path.segments.last().filter(|last| last.ident != input.ident).into_iter().flat_map(holds),
                );
            }
            _ => {}
        }
    }
    generics
}

/// Whether the type is `T`, `T::Item` or `<T as Trait>::Item`.
pub fn depends_on_parameter(ty: &syn::Type, generics: &syn::Generics) -> bool {
    let syn::Type::Path(syn::TypePath { qself, path, .. }) = ty else { return false };
    match (qself, path.segments.first()) {
        (Some(qself), _) => depends_on_parameter(&qself.ty, generics),
        (None, first) => generics.type_params().any(|param| first.is_some_and(|first| first.ident == param.ident)),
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
