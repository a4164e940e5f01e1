//! Writes the plan for a value: how to read it, and how to take it apart.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;

use super::guard::Guard;
use crate::emit::code::private;
use crate::emit::scope::Subject;
use crate::emit::{check, clean};
use crate::model::wire::{Inside, Reading, Way};
use crate::model::{Rule, RuleKind, Type};

/// The rules on a value, of which those in `each` and `keys` still apply to the members that parse.
pub type Rules<'g, 'a> = Option<(&'g Guard<'a>, &'g Type, &'g [Rule])>;

pub fn of(reading: &Reading, rules: Rules<'_, '_>) -> TokenStream {
    with_way(reading, &quote!(Copied), rules)
}

/// The plan for a value of which nothing is known.
pub fn hidden(ty: &TokenStream) -> TokenStream {
    quote!(__fraise::inspect::hidden::<_, #ty, _>())
}

/// `copied` is the way for a type that need not borrow.
fn with_way(Reading { ty, way, inside }: &Reading, copied: &TokenStream, rules: Rules<'_, '_>) -> TokenStream {
    let probe = |way: &TokenStream| quote!(__fraise::inspect::probe::<__fraise::inspect::#way, #ty, __Parent>().plan());
    let plan = match (way, rules) {
        (Way::Copied, _) => probe(copied),
        (Way::Lent(parent), _) => probe(&quote!(Lent<#parent>)),
        (Way::Unread, _) => probe(&quote!(Unread)),
        (Way::Function(function), _) => by_function(ty, &quote!(#function(__input))),
        (Way::Module(module), Some((guard, ..))) => {
            // The glob hides the stand-in if the module has the function. The span makes the path relative in any edition.
            let (private, module) =
                (private(&guard.scope.input.settings), module.clone().into_iter().map(with_our_edition));
            by_function(ty, &quote!(use #private::inspect::deserialize; { use #(#module)*::*; deserialize(__input) }))
        }
        (Way::Hidden | Way::Module(_), _) => hidden(ty),
        #[cfg(feature = "graphql")]
        (Way::Seed(seed), _) => quote!(__fraise::inspect::seeded::<_, #ty, _, _>(&#seed)),
    };
    let inside = match inside {
        Inside::Unknown => return plan,
        Inside::Through(inner) => wrap("Through", &of(inner, rules)),
        Inside::Proven(inner) => wrap("Proven", &of(inner, None)),
        Inside::List(element) => wrap("List", &member(element, false, rules)),
        Inside::Map { key, value } => {
            let (key, value) = (member(key, true, rules), member(value, false, rules));
            wrap("Map", &quote!(#key, #value))
        }
        Inside::Tuple(elements) => {
            let pair = |rest, element| {
                let element = of(element, None);
                quote!((#element, #rest))
            };
            wrap("Tuple", &elements.iter().rev().fold(quote!(()), pair))
        }
    };
    quote!(#plan.around(#inside))
}

fn wrap(holder: &str, plans: &TokenStream) -> TokenStream {
    let holder = proc_macro2::Ident::new(holder, Span::call_site());
    quote!(__fraise::inspect::#holder(#plans))
}

fn with_our_edition(mut token: TokenTree) -> TokenTree {
    token.set_span(Span::mixed_site());
    token
}

/// The plan for a value that `call` reads from `__input`.
fn by_function(ty: &TokenStream, call: &TokenStream) -> TokenStream {
    quote!({
        struct __With;

        impl __fraise::Default for __With {
            fn default() -> Self { __With }
        }

        impl __fraise::serde::de::DeserializeSeed<'static> for __With {
            type Value = #ty;

            #[allow(unused_imports)]
            fn deserialize<__D: __fraise::serde::Deserializer<'static>>(self, __input: __D) -> __fraise::Result<#ty, __D::Error> {
                #call
            }
        }

        __fraise::inspect::seeded(&__With)
    })
}

/// The plan for an element or a key, with the rules that its collection has for it.
fn member(reading: &Reading, is_key: bool, of_collection: Rules<'_, '_>) -> TokenStream {
    let (way, is_read) = if is_key {
        (quote!(AsKey), matches!(reading.way, Way::Copied))
    } else {
        (quote!(Copied), !matches!(reading.way, Way::Unread))
    };
    let key = is_key.then(|| Reading {
        ty: reading.ty.clone(),
        way: if is_read { Way::Copied } else { Way::Hidden },
        inside: Inside::Unknown,
    });
    let reading = key.as_ref().unwrap_or(reading);
    let Some((guard, collection, rules)) = of_collection.filter(|_| is_read) else {
        return with_way(reading, &way, None);
    };

    let ty = if is_key { collection.key() } else { collection.element() }.unwrap_or(&Type::UNKNOWN);
    let mut own = Vec::new();
    for rule in rules {
        match (&rule.kind, is_key) {
            (RuleKind::Each(inner), false) | (RuleKind::Keys(inner), true) => own.extend_from_slice(inner),
            _ => {}
        }
    }
    let (plan, subject) =
        (with_way(reading, &way, Some((guard, ty, &own))), Subject::new(guard.scope, quote!(&*__item), ty, ""));
    let mut checks = clean::own(&quote!(*__item), ty, &own, true);
    if check::is_patient(&own) {
        let all = guard.without_fields(check::all(&subject, &own));
        checks.extend(quote!(let __mark = __report.failures(); #all));
    } else {
        checks.extend(own.chunks(1).map(|rule| guard.without_fields(check::all(&subject, rule))));
    }
    if checks.is_empty() { plan } else { quote!(#plan.checked_by(|__item, __parent, __report| { #checks })) }
}
