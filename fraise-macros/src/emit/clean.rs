//! The code that cleans a type's fields and children. `fraise::__private::clean` has the steps.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};

use super::code::{all, at, steps};
use super::scope::{Scope, Subject};
use crate::case;
use crate::model::clean::{Change, Cleaning, TextStep, lasting};
use crate::model::reach::declared;
use crate::model::rule::find;
use crate::model::{Children, Custom, Field, Kind, Presence, Rule, RuleKind, Type, classify, held, inner_types};

/// How many holders an alias or a foreign type may hide.
const HIDDEN_LAYERS: usize = 3;
/// How many options an alias may hide. A patch has two, as in `Option<Option<T>>`.
const HIDDEN_OPTIONS: usize = 2;

/// The body of a method that takes `&mut self` and `__report`. It is empty if there is nothing to clean.
pub fn body(scope: Scope<'_>) -> TokenStream {
    scope.each_record(&scope.input.body, &|scope, _, _| {
        let mut code = TokenStream::new();
        for (index, field) in declared(scope.fields).iter().enumerate() {
            let has_children = field.ty.has_opaque_part() || !matches!(field.children, Children::Detect);
            if has_children || find(&field.rules, RuleKind::is_cleaning).is_some() {
                let place = scope.place_mut(index);
                code.extend([own(&place, &field.ty, &field.rules, false), children(&scope, &place, field)]);
            }
        }
        code
    })
}

/// Applies the `clean` rules among `rules` to `place`, which is the value itself.
///
/// The pass over a refused request has a second copy of this code, which `is_repeated`. That copy compiles for any
/// type, so that a type which cannot be cleaned gets only one error.
pub fn own(place: &TokenStream, ty: &Type, rules: &[Rule], is_repeated: bool) -> TokenStream {
    let mut code = TokenStream::new();
    for Rule { kind, label } in rules {
        let span = at(label.origin.span);
        match kind {
            RuleKind::Clean(cleanings) => code.extend(cleanings.iter().map(|cleaning| match &cleaning.change {
                Change::Text(step) if is_repeated => {
                    let step = variant(*step);
                    quote!(__fraise::clean::if_tidy(&mut #place).apply(#step);)
                }
                Change::Text(step) => {
                    let step = variant(*step);
                    quote_spanned!(span=> __fraise::clean::Tidy::apply(&mut #place, #step);)
                }
                Change::Custom(custom) => call(place, ty, custom, !cleaning.may_be_undone),
            })),
            RuleKind::Each(rules) if find(rules, RuleKind::is_cleaning).is_some() => {
                let are_clean = is_clean(&quote!(&#place), kind);
                let clean = own(&quote!(*__item), ty.element().unwrap_or(&Type::UNKNOWN), rules, is_repeated);
                code.extend(quote_spanned! {span=>
                    if !(#are_clean) { __fraise::clean::Members::clean(&mut #place, |__item| { #clean }); }
                });
            }
            _ => {}
        }
    }
    code
}

/// Calls a user's function on the value inside all options, if there is one.
///
/// No test of a value can tell later whether the function has run. So the report counts each place that cleaning has
/// reached, if [`check`] will ask for it.
fn call(place: &TokenStream, ty: &Type, custom: &Custom, is_counted: bool) -> TokenStream {
    let may_hide_options = ty.kind == Kind::Opaque && ty.presence != Presence::Always;
    let steps = steps(ty.layers + if may_hide_options { HIDDEN_OPTIONS } else { 0 });
    let function = &custom.function.tokens;
    let count = is_counted.then(|| quote!(__report.count_cleaning();));
    quote_spanned! {at(custom.function.span)=>
        __fraise::clean::argument(&#place) #steps.visit(&mut #place, |__value| (#function)(__value));
        #count
    }
}

/// Whether cleaning is sure to leave the value that `reference` refers to as it is.
fn is_clean(reference: &TokenStream, rule: &RuleKind) -> TokenStream {
    match rule {
        RuleKind::Clean(cleanings) => {
            let step = |cleaning: &Cleaning| if let Change::Text(step) = cleaning.change { Some(step) } else { None };
            let steps: Option<Vec<TextStep>> = cleanings.iter().map(step).collect();
            steps.map_or_else(|| quote!(false), |steps| is_kept(reference, &steps))
        }
        RuleKind::Each(rules) if find(rules, RuleKind::is_cleaning).is_some() => {
            let inner = all(&rules.iter().map(|rule| is_clean(&quote!(__item), &rule.kind)).collect::<Vec<_>>());
            quote!(__fraise::clean::Members::are_clean(#reference, |__item| #inner))
        }
        _ => quote!(true),
    }
}

/// Whether the steps would leave the text that `reference` refers to as it is.
fn is_kept(reference: &TokenStream, steps: &[TextStep]) -> TokenStream {
    let steps = steps.iter().map(|step| variant(*step));
    quote!(__fraise::clean::state(#reference).is_kept_by(&[#(#steps),*]))
}

fn variant(step: TextStep) -> TokenStream {
    let variant = format_ident!("{}", case::upper_camel(step.name()));
    quote!(__fraise::clean::TextStep::#variant)
}

/// While a `Valid` is being made, refuses a value that is not clean because cleaning could not reach it.
pub fn check(subject: &Subject<'_>, cleanings: &[Cleaning]) -> TokenStream {
    let is_counted = |cleaning: &Cleaning| matches!(cleaning.change, Change::Custom(_)) && !cleaning.may_be_undone;
    let mut tests = Vec::new();
    tests.extend(cleanings.iter().any(is_counted).then(|| quote!(__report.take_cleaning())));
    let steps = lasting(cleanings);
    tests.extend((!steps.is_empty()).then(|| is_kept(&subject.place, &steps)));
    let is_clean = all(&tests);
    let name = subject.name;
    quote!(if __report.is_cleaned() && !(#is_clean) && __fraise::clean::refuse(#name, __report) { return; })
}

/// Cleans the children in `place`, which is the field itself.
pub fn children(scope: &Scope<'_>, place: &TokenStream, field: &Field) -> TokenStream {
    let direct = quote!(__child_in(&mut #place).clean(__report););
    match field.children {
        Children::Skip => return TokenStream::new(),
        #[cfg(feature = "graphql")]
        Children::Known => return direct,
        _ if !field.ty.has_opaque_part() => return TokenStream::new(),
        _ => {}
    }
    if is_usual(scope, field) {
        return direct;
    }
    search(scope, place, &field.syntax)
}

/// Cleans the children in a value of any type. A search ends at a tuple, and starts again at each of its elements.
fn search(scope: &Scope<'_>, place: &TokenStream, ty: &syn::Type) -> TokenStream {
    let mut leaf = ty;
    let mut layers = 0;
    while let Some(inner) = held(leaf) {
        (leaf, layers) = (inner, layers + 1);
    }
    let mut code = quote!(__child_in(__child).clean(__report););
    if let syn::Type::Tuple(tuple) = leaf {
        for (position, ty) in
            tuple.elems.iter().enumerate().filter(|(_, ty)| classify(ty, &scope.input.generics).has_opaque_part())
        {
            let inside = search(scope, &quote!(*__element), ty);
            code.extend(quote!(__fraise::clean::element::<_, #position>(&*__child).step().visit(__child, |__element| { #inside });));
        }
    }
    let steps = steps(layers + HIDDEN_LAYERS);
    quote!(__fraise::clean::children(&#place) #steps.visit(&mut #place, |__child| { #code });)
}

/// Whether the field's own `Validate` reaches all its children, so that no search is needed. That is so for standard
/// holders around a type without generic arguments, unless a context or async rules are involved.
pub fn is_usual(scope: &Scope<'_>, field: &Field) -> bool {
    let mut leaf = &field.syntax;
    let mut is_usual = scope.input.settings.context.is_none() && !scope.is_async;
    while let Some(inner) = held(leaf) {
        if let [key, _, ..] = inner_types(leaf)[..] {
            // The field's own key is that of the outermost map, and one further in may have rules as well.
            is_usual &= field.ty.key().is_some_and(|outermost| !outermost.has_opaque_part())
                && !classify(key, &scope.input.generics).has_opaque_part();
        }
        leaf = inner;
    }
    is_usual && inner_types(leaf).is_empty()
}
