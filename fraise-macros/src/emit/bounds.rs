//! What a generic type asks of its parameters, and what it tells a parent of those that it does not validate.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::generics::{dependent, is_bounded};
use crate::model::{Body, Children, Field, Input, held, inner_types, type_arguments};
use crate::tokens::mentions;

/// Bounds that are known not to imply `Validate`.
const UNRELATED_BOUNDS: [&str; 17] = [
    "Clone",
    "Copy",
    "Debug",
    "Default",
    "Deserialize",
    "DeserializeOwned",
    "Display",
    "Eq",
    "Hash",
    "JsonSchema",
    "Ord",
    "PartialEq",
    "PartialOrd",
    "Send",
    "Serialize",
    "Sized",
    "Sync",
];

/// The type's generics, with `Validate` demanded of each parameter in a `nested` field.
pub fn with_nested(input: &Input) -> syn::Generics {
    let mut generics = input.generics.clone();
    for ty in nested_parameters(input) {
        generics.make_where_clause().predicates.push(syn::parse_quote!(#ty: __fraise::Validate));
    }
    generics
}

/// The impl of `Generic`, where a parameter's rules may go unchecked.
pub fn disclosure(input: &Input) -> Option<TokenStream> {
    input.generics.type_params().next()?;
    let (nested, mut unchecked) = (nested_parameters(input), Vec::new());
    for field in fields(input).into_iter().filter(|field| matches!(field.children, Children::Detect)) {
        unchecked.append(&mut dependent(&input.generics, vec![&field.syntax], &surely_held));
    }
    let spell = |ty: &syn::Type| ty.to_token_stream().to_string();
    unchecked
        .retain(|ty| !nested.iter().any(|other| spell(other) == spell(ty)) && !may_be_validated(&input.generics, ty));
    if nested.is_empty() && unchecked.is_empty() {
        return None;
    }

    let hidden =
        |types: &[&syn::Type], rest| types.iter().fold(rest, |rest, ty| quote!(__fraise::children::Hidden<#ty, #rest>));
    let unchecked = hidden(&unchecked, quote!(()));
    let mut unmet = hidden(&nested, unchecked.clone());
    if has_own_rules(input) {
        unmet = quote!(__fraise::children::Hidden<__fraise::children::OwnRules, #unmet>);
    }
    let (ident, (parameters, arguments, bounds)) = (&input.ident, input.generics.split_for_impl());
    Some(quote! {
        #[automatically_derived]
        #[doc(hidden)]
        impl #parameters __fraise::children::Generic for #ident #arguments #bounds {
            type Unchecked = #unchecked;
            type Unmet = #unmet;
        }
    })
}

fn fields(input: &Input) -> Vec<&Field> {
    let mut fields = Vec::new();
    for record in input.records() {
        fields.extend(&record.fields);
    }
    fields
}

/// Whether anything is checked that does not depend on a parameter.
fn has_own_rules(input: &Input) -> bool {
    let is_checked = |field: &&Field| {
        let may_have_children = field.ty.has_opaque_part() && !matches!(field.children, Children::Skip);
        !field.rules.is_empty()
            || (may_have_children && dependent(&input.generics, vec![&field.syntax], &inner_types).is_empty())
    };
    matches!(&input.body, Body::Enum { rules, .. } if !rules.is_empty())
        || input.records().iter().any(|record| !record.rules.is_empty())
        || fields(input).iter().any(is_checked)
}

/// A bound is put on a parameter and not on a field's whole type, which may be recursive.
fn nested_parameters(input: &Input) -> Vec<&syn::Type> {
    let mut searched = Vec::new();
    for field in fields(input).into_iter().filter(|field| matches!(field.children, Children::Require(_))) {
        add_searched(&field.syntax, &mut searched);
    }
    dependent(&input.generics, searched, &|ty| match ty {
        syn::Type::Path(path) => match path.path.segments.last() {
            Some(last)
                if last.ident != input.ident && last.ident != "PhantomData" && !is_bounded(&input.generics, ty) =>
            {
                holds(last)
            }
            _ => Vec::new(),
        },
        syn::Type::Tuple(_) => Vec::new(),
        _ => inner_types(ty),
    })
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

/// The types within `ty` whose values it holds. A bare argument of an unknown type may be a phantom.
fn surely_held(ty: &syn::Type) -> Vec<&syn::Type> {
    const OTHER_HOLDERS: [&str; 7] = ["Result", "Range", "RangeInclusive", "Bound", "Mutex", "RwLock", "RefCell"];

    let mut inner = inner_types(ty);
    if let syn::Type::Path(syn::TypePath { path, .. }) = ty
        && let Some(last) = path.segments.last()
        && held(ty).is_none()
        && !OTHER_HOLDERS.iter().any(|name| last.ident == name)
    {
        inner.retain(|argument| last.ident != "PhantomData" && !inner_types(argument).is_empty());
    }
    inner
}

/// Whether a parameter has a bound that may be `Validate` or imply it.
fn may_be_validated(generics: &syn::Generics, ty: &syn::Type) -> bool {
    let name = ty.to_token_stream().to_string();
    let Some(parameter) = generics.type_params().find(|parameter| parameter.ident == name) else { return true };
    let mut bounds: Vec<&syn::TypeParamBound> = parameter.bounds.iter().collect();
    for predicate in generics.where_clause.iter().flat_map(|clause| &clause.predicates) {
        if let syn::WherePredicate::Type(predicate) = predicate
            && mentions(&predicate.bounded_ty.to_token_stream(), &name)
        {
            bounds.extend(&predicate.bounds);
        }
    }
    bounds.iter().any(|bound| match bound {
        syn::TypeParamBound::Trait(bound) => {
            !bound.path.segments.last().is_some_and(|last| UNRELATED_BOUNDS.iter().any(|name| last.ident == name))
        }
        _ => false,
    })
}
