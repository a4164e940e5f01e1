//! Validates the values in a field by their own rules. `fraise::__private::children` says how rustc finds them.

mod neighbours;
mod plans;
mod scan;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use self::neighbours::{MAX_ALIASES, hidden_by_alias, is_marker};
pub use self::plans::Plans;
use super::code::at;
use super::condition;
use super::generics::{is_bounded, is_phantom};
use super::scope::Subject;
use crate::model::{Children, Field, Input, Kind, classify, held, inner_types, is_type};
use crate::tokens::mentions;

/// The steps for what an opaque type may hide: eight layers, with room for the keys of maps.
const HIDDEN_STEPS: usize = 16;
/// The steps for the shortcut to hand an opaque type over, and for the search to end at its leaf.
const HANDOVER_STEPS: usize = 2;
/// What each further opaque type in a field adds to that.
const FURTHER_STEPS: usize = 4;

/// The checks of the field's children, which need the `plans`.
pub fn check(subject: &Subject<'_>, field: &Field, plans: &mut Plans) -> TokenStream {
    let (place, name) = (&subject.place, subject.name);
    #[cfg(feature = "graphql")]
    if matches!(field.children, Children::Known) {
        let check = quote!(if __fraise::children::Validated.check(#place, #name, (), __report) { return; });
        return if_nested(subject, field, check);
    }
    let Some((start, span)) = start(field, subject.scope.input) else { return TokenStream::new() };
    let context = subject.scope.context_for_children(at(span));
    let is_required = matches!(field.children, Children::Require(_));
    if matches!(start.entry, Entry::Standard(_)) && !is_required {
        // Only a user's own `String` or `Vec` can have rules here. That is too rare to pay for stopping early.
        let search = start.search(place, plans, span);
        return quote_spanned!(at(span)=> #search.check(#place, #name, #context, __report););
    }
    // rustc reports a deprecated method only at a token of the user's.
    let method =
        Ident::new(if matches!(field.children, Children::DetectUnsent) { "check_unsent" } else { "check" }, span);
    let plan = start.plan(place, is_required, plans, span);
    let run = quote_spanned! {at(span)=>
        #[warn(deprecated)]
        if #plan.#method(#place, #name, #context, __report) { return; }
    };
    if_nested(subject, field, run)
}

/// Insists on children in `place`, whose type is that of the field or one with nothing to search.
#[cfg(feature = "validator")]
pub fn in_any_type(subject: &Subject<'_>, place: &TokenStream, field: &Field, span: Span) -> TokenStream {
    let (name, context) = (subject.name, subject.scope.context_for_children(at(span)));
    let steps = Survey::of(&field.syntax, subject.scope.input).steps;
    let (start, mut plans) =
        (Start { entry: Entry::Search(quote!(search::<_, ()>)), steps, doubtful: Vec::new() }, Plans::default());
    let (plan, check) = (start.plan(place, true, &mut plans, span), Ident::new("check", span));
    plans.before(quote_spanned!(at(span)=> #[warn(deprecated)] #plan.#check(#place, #name, #context, __report);))
}

/// Awaits the async rules of the field's children.
pub fn wait(subject: &Subject<'_>, field: &Field) -> TokenStream {
    let (place, name, mut plans) = (&subject.place, subject.name, Plans::default());
    let Some((start, span)) = start(field, subject.scope.input) else { return TokenStream::new() };
    let (plan, context) = (start.plan(place, false, &mut plans, span), subject.scope.context_for_children(at(span)));
    let run = quote_spanned! {at(span)=>
        let __children = #plan.gather(#place, #context);
        let __outcomes = __fraise::children::wait(__children, #context, __report).await;
        #plan.replay(#place, #name, #context, __outcomes, __report);
    };
    if_nested(subject, field, plans.before(run))
}

pub fn if_nested(subject: &Subject<'_>, field: &Field, code: TokenStream) -> TokenStream {
    let Some(when) = field.nesting_condition() else { return code };
    let holds = condition::holds(&subject.scope, &when, at(field.origin.span));
    quote!(if #holds { #code })
}

/// How to search the field, if it may have children, and the token that errors about them point at.
fn start(field: &Field, input: &Input) -> Option<(Start, Span)> {
    let is_primitive = matches!(field.ty.kind, Kind::Bool | Kind::Integer(_) | Kind::Float(_)) && field.ty.layers == 0;
    let span = match field.children {
        Children::Require(span) => span,
        Children::Detect | Children::DetectUnsent if !is_primitive => field.origin.span,
        _ => return None,
    };
    Some((shortcut(field, input).unwrap_or_else(|| Survey::of(&field.syntax, input)), span))
}

/// How the search of a field starts.
struct Start {
    entry: Entry,
    steps: usize,
    /// The arguments that may be constants as well as types.
    doubtful: Vec<Ident>,
}

enum Entry {
    /// At the shortcut for this type, which is spelt with standard names only.
    Standard(TokenStream),
    /// At this function, which starts the shortcut for an opaque leaf.
    Leaf(TokenStream),
    /// At this function of the search itself.
    Search(TokenStream),
}

impl Start {
    /// An expression for the result of the search.
    fn search(&self, place: &TokenStream, plans: &mut Plans, span: Span) -> TokenStream {
        let steps = plans.steps(self.steps);
        match &self.entry {
            Entry::Standard(ty) => quote_spanned!(at(span)=> __Standard::<#ty>::SEARCH #steps),
            Entry::Leaf(function) => quote_spanned!(at(span)=> #function(#place).settle() #steps),
            Entry::Search(function) => quote_spanned!(at(span)=> __fraise::children::#function(#place) #steps),
        }
    }

    /// Adds the search to the `plans`, and gives the name of its result.
    fn plan(&self, place: &TokenStream, is_required: bool, plans: &mut Plans, span: Span) -> Ident {
        let mut search = self.search(place, plans, span);
        if is_required {
            search.extend(quote_spanned!(at(span)=> .nested(#place)));
        }
        plans.add(with_doubtful_names(&self.doubtful, search), at(span))
    }
}

/// The start for a field of a usual shape: standard holders around one type that has no arguments.
fn shortcut(field: &Field, input: &Input) -> Option<Start> {
    let generics = &input.generics;
    if matches!(field.children, Children::DetectUnsent) || is_bounded(generics, &field.syntax) {
        return None;
    }
    let (mut leaf, mut depth, mut steps) = (&field.syntax, 0, 0);
    while let Some(inner) = held(leaf) {
        for part in inner_types(leaf) {
            let is_scalar = || inner_types(part).is_empty() && !classify(part, generics).has_opaque_part();
            if !std::ptr::eq(part, inner) && !is_scalar() {
                return None;
            }
            // A key without `Display` takes one more.
            steps += 1 + usize::from(!std::ptr::eq(part, inner));
        }
        depth += usize::from(!matches!(leaf, syn::Type::Group(_) | syn::Type::Paren(_)));
        leaf = inner;
    }
    let syn::Type::Path(syn::TypePath { qself: None, path, .. }) = leaf else { return None };
    let ty = classify(leaf, generics);
    let is_opaque = ty.has_opaque_part();
    let has_arguments = path.segments.iter().any(|segment| !segment.arguments.is_none());
    if is_opaque && (has_arguments || path.get_ident().is_some_and(|name| depth > 0 && !is_type(name, generics))) {
        return None;
    }
    if is_opaque && hidden_by_alias(leaf, input, MAX_ALIASES).is_some() {
        return None;
    }
    let entry = match depth {
        _ if ty.kind != Kind::Opaque => Entry::Standard(field.syntax.to_token_stream()),
        0 => Entry::Leaf(quote!(__bare)),
        _ => {
            let depth = (0..depth).fold(quote!(()), |depth, _| quote!((#depth,)));
            Entry::Leaf(quote!(__layered::<_, #leaf, #depth>))
        }
    };
    steps += match ty.kind {
        Kind::Opaque => HANDOVER_STEPS + if is_opaque { HIDDEN_STEPS } else { 2 },
        _ => 1,
    };
    Some(Start { entry, steps, doubtful: Vec::new() })
}

/// What the spelling of a field's type tells the search.
struct Survey<'a> {
    input: &'a Input,
    aliases_left: usize,
    /// The steps for the types that are written out.
    steps: usize,
    /// How many of those the macro does not know.
    opaque: usize,
    /// A generic type with one of its arguments, and whether it may hold that.
    audits: Vec<(TokenStream, TokenStream)>,
    doubtful: Vec<Ident>,
}

impl Survey<'_> {
    fn of(ty: &syn::Type, input: &Input) -> Start {
        let mut survey =
            Survey { input, aliases_left: MAX_ALIASES, steps: 0, opaque: 0, audits: Vec::new(), doubtful: Vec::new() };
        survey.visit(ty);
        let search = if is_bounded(&input.generics, ty) { quote!(search_as_bounded) } else { quote!(search) };
        let audit = |rest, (types, may_hold): &_| quote!(__fraise::children::Audit<#types, #rest, #may_hold>);
        let audits = survey.audits.iter().rev().fold(quote!(()), audit);
        let hidden_steps = survey.opaque.checked_sub(1).map_or(0, |more| HIDDEN_STEPS + more * FURTHER_STEPS);
        Start {
            entry: Entry::Search(quote!(#search::<_, #audits>)),
            steps: survey.steps + hidden_steps,
            doubtful: survey.doubtful,
        }
    }

    fn visit(&mut self, ty: &syn::Type) {
        let classified = classify(ty, &self.input.generics);
        // A map takes one more for its key, and a generic type to tell whether its bounds are met.
        self.steps += 1 + usize::from(matches!(ty, syn::Type::Path(_)) && inner_types(ty).len() > 1);
        if !matches!(ty, syn::Type::Path(_)) {
            self.opaque += usize::from(matches!(ty, syn::Type::Macro(_) | syn::Type::TraitObject(_)));
            return inner_types(ty).into_iter().for_each(|inner| self.visit(inner));
        }
        if is_phantom(ty) {
            return;
        }
        let is_standard = held(ty).is_some();
        if !is_standard && !classified.has_opaque_part() {
            return;
        }
        self.opaque += usize::from(!is_standard);
        if let Some(target) = hidden_by_alias(ty, self.input, self.aliases_left) {
            self.aliases_left -= 1;
            self.visit(&target);
            self.aliases_left += 1;
            return;
        }
        for (position, argument) in inner_types(ty).into_iter().enumerate() {
            let before = self.opaque;
            self.visit(argument);
            if self.opaque > before
                && (is_standard || !is_marker(ty, position, self.input))
                && let Some(argument) = self.as_type(argument)
            {
                let may_hold = if is_standard { quote!(true) } else { self.may_hold(ty, &argument) };
                self.audits.push((quote!(#ty, #argument), may_hold));
                self.steps += 1;
            }
        }
    }

    /// The argument as something that is sure to be a type, unless it is a constant.
    fn as_type(&mut self, argument: &syn::Type) -> Option<TokenStream> {
        let tokens = argument.to_token_stream();
        let Ok(name) = syn::parse2::<Ident>(tokens.clone()) else { return Some(tokens) };
        if self.input.generics.const_params().any(|param| param.ident == name) {
            return None;
        }
        if is_type(&name, &self.input.generics) {
            return Some(tokens);
        }
        self.doubtful.push(name);
        Some(stand_in(self.doubtful.len() - 1).into_token_stream())
    }

    /// An expression for whether `outer` may hold its `argument`, judged by their layouts.
    ///
    /// It is just `true` for a type that has parameters or borrows, whose layout is unknown here or proves nothing.
    fn may_hold(&self, outer: &syn::Type, argument: &TokenStream) -> TokenStream {
        let tokens = outer.to_token_stream();
        let is_open = mentions(&tokens, "Self")
            || tokens.to_string().contains(['\'', '&'])
            || self.input.generics.type_params().any(|param| mentions(&tokens, &param.ident.to_string()))
            || self.input.generics.const_params().any(|param| mentions(&tokens, &param.ident.to_string()));
        if is_open {
            return quote!(true);
        }
        quote!({
            use __fraise::children::{Clues as __Clues, NoClues as _};
            __fraise::children::may_hold(
                (__Clues::<#outer>::LAYOUT, __Clues::<#outer>::IS_DISPLAYED),
                (__Clues::<#argument>::LAYOUT, __Clues::<#argument>::IS_DISPLAYED),
            )
        })
    }
}

/// Gives each name a stand-in that is sure to be a type.
///
/// If the name is a type, its import hides the empty enum. If it is a constant, the import is a value, and the enum stays.
fn with_doubtful_names(names: &[Ident], code: TokenStream) -> TokenStream {
    if names.is_empty() {
        return code;
    }
    let stand_ins: Vec<_> = (0..names.len()).map(stand_in).collect();
    quote!({
        #(#[allow(dead_code)] enum #stand_ins {})*
        { #(#[allow(unused_imports)] use #names as #stand_ins;)* #code }
    })
}

fn stand_in(index: usize) -> Ident {
    format_ident!("__Argument{index}", span = Span::call_site())
}
