//! Validates the values in a field by their own rules. `fraise::__private::children` says how rustc finds them.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::code::{at, steps, stop_if};
use super::generics::{is_bounded, mentions};
use super::scope::Subject;
use crate::model::{Children, Field, Kind, classify, held, inner_types};

/// The steps for what an opaque type may hide: eight layers, with room for the keys of maps.
const HIDDEN_STEPS: usize = 16;
/// What each further opaque type in a field adds to that.
const FURTHER_STEPS: usize = 4;

pub fn check(subject: &Subject<'_>, field: &Field) -> TokenStream {
    let (place, name, input) = (&subject.place, subject.name(), subject.scope.input);
    let context = if input.settings.context.is_some() { quote!(__context) } else { quote!(&mut ()) };
    let (span, method) = match field.children {
        Children::Skip => return TokenStream::new(),
        #[cfg(feature = "graphql")]
        Children::Known => return stop_if(&quote!(__fraise::children::check_child(#place, #name, __report))),
        Children::Detect
            if matches!(field.ty.kind, Kind::Bool | Kind::Integer(_) | Kind::Float(_)) && field.ty.layers == 0 =>
        {
            return TokenStream::new();
        }
        Children::Detect => (field.origin.span, "check"),
        Children::DetectUnsent => (field.origin.span, "check_unsent"),
        Children::Require(span) => (span, "check"),
    };
    let mut survey =
        Survey { generics: &input.generics, steps: 0, opaque: 0, audits: Vec::new(), doubtful: Vec::new() };
    survey.visit(&field.syntax);
    let start = if is_bounded(&input.generics, &field.syntax) { quote!(search_as_bounded) } else { quote!(search) };
    let audits = survey
        .audits
        .iter()
        .rev()
        .fold(quote!(()), |rest, (types, may_hold)| quote!(__fraise::children::Audit<#types, #rest, #may_hold>));
    let steps =
        steps(survey.steps + survey.opaque.checked_sub(1).map_or(0, |more| HIDDEN_STEPS + more * FURTHER_STEPS));
    let insist = matches!(field.children, Children::Require(_)).then(|| quote_spanned!(at(span)=> .nested()));
    let search = quote!(__fraise::children::#start::<_, #audits>(#place) #steps #insist);

    if survey.opaque == 0 {
        // Only a user's own `String` or `Vec` can have rules here, and nothing can be out of reach.
        return stop_if(&quote_spanned!(at(span)=> #search.check(#place, #name, #context, __report)));
    }
    // rustc reports a deprecated method only at a token of the user's.
    let method = format_ident!("{method}", span = span);
    let run = quote_spanned!(at(span)=> __plan.#method(__field, #name, #context, __report));
    survey.with_doubtful_names(&quote! {
        let (__plan, __field) = (#search, #place);
        #[warn(deprecated)]
        if #run { return; }
    })
}

/// What the spelling of a field's type tells the search.
struct Survey<'a> {
    generics: &'a syn::Generics,
    /// The steps for the types that are written out.
    steps: usize,
    /// How many of those the macro does not know.
    opaque: usize,
    /// A generic type with one of its arguments, and whether it may hold that.
    audits: Vec<(TokenStream, TokenStream)>,
    /// The arguments that may be constants as well as types.
    doubtful: Vec<syn::Ident>,
}

impl Survey<'_> {
    fn visit(&mut self, ty: &syn::Type) {
        let classified = classify(ty, self.generics);
        // A map takes one more for its key, and a generic type to tell whether its bounds are met.
        self.steps += 1 + usize::from(matches!(ty, syn::Type::Path(_)) && inner_types(ty).len() > 1);
        let syn::Type::Path(path) = ty else {
            self.opaque += usize::from(matches!(ty, syn::Type::Macro(_) | syn::Type::TraitObject(_)));
            return inner_types(ty).into_iter().for_each(|inner| self.visit(inner));
        };
        if path.path.segments.last().is_some_and(|last| last.ident == "PhantomData") {
            return;
        }
        let is_standard = held(ty).is_some();
        if !is_standard && !classified.has_opaque_part() {
            return;
        }
        self.opaque += usize::from(!is_standard);
        for argument in inner_types(ty) {
            let before = self.opaque;
            self.visit(argument);
            if self.opaque > before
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
        let Ok(name) = syn::parse2::<syn::Ident>(tokens.clone()) else { return Some(tokens) };
        let text = name.to_string();
        if self.generics.const_params().any(|param| param.ident == name) {
            return None;
        }
        if self.generics.type_params().any(|param| param.ident == name)
            || (text.starts_with(char::is_uppercase) && text.contains(char::is_lowercase))
        {
            return Some(tokens);
        }
        self.doubtful.push(name);
        Some(stand_in(self.doubtful.len() - 1).into_token_stream())
    }

    /// A layout cannot be worked out here for a type with parameters, and says nothing of one that borrows.
    fn may_hold(&self, outer: &syn::Type, argument: &TokenStream) -> TokenStream {
        let tokens = outer.to_token_stream();
        let is_open = mentions(&tokens, "Self")
            || tokens.to_string().contains(['\'', '&'])
            || self.generics.type_params().any(|param| mentions(&tokens, &param.ident.to_string()))
            || self.generics.const_params().any(|param| mentions(&tokens, &param.ident.to_string()));
        if is_open {
            return quote!(true);
        }
        quote!({
            use __fraise::children::{Layout as __Layout, UnknownLayout as _};
            __fraise::children::may_hold(__Layout::<#outer>::OF, __Layout::<#argument>::OF)
        })
    }

    /// An import takes a name in whichever namespace it is. For a constant, the empty enum further out is the type.
    fn with_doubtful_names(&self, code: &TokenStream) -> TokenStream {
        if self.doubtful.is_empty() {
            return quote!({ #code });
        }
        let (names, stand_ins) = (&self.doubtful, (0..self.doubtful.len()).map(stand_in).collect::<Vec<_>>());
        quote!({
            #(#[allow(dead_code)] enum #stand_ins {})*
            { #(#[allow(unused_imports)] use #names as #stand_ins;)* #code }
        })
    }
}

fn stand_in(index: usize) -> syn::Ident {
    format_ident!("__Argument{index}", span = Span::call_site())
}
