//! The trait impls of a validated type.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::code::{scoped, within};
use super::scope::Scope;
use super::{assertion, bounds, editor, enum_name, group, record};
use crate::model::assertion::Assertion;
use crate::model::{Body, Context, Input, Record, RecordNames};

/// All that `#[derive(Validate)]` adds to a type.
pub fn validate(input: &Input, assertions: &[Assertion]) -> TokenStream {
    let hints = editor::hints(input);
    let (impls, disclosure) = (impls(input, assertions), bounds::disclosure(input));
    let impls = scoped(&input.settings, &quote!(#impls #disclosure));
    let enums = enum_name::items(input);
    quote!(#hints #impls #enums)
}

fn impls(input: &Input, assertions: &[Assertion]) -> TokenStream {
    let (assertions, checks) = (assertion::statements(assertions), checks(input));
    let body = quote! {
        #assertions
        if __report.refuse_depth() {
            return;
        }
        #checks
    };
    let generics = bounds::with_nested(input);
    match &input.settings.context {
        None => plain(input, &generics, &body),
        Some(context) => with_context(input, &generics, context, &body),
    }
}

fn plain(input: &Input, generics: &syn::Generics, body: &TokenStream) -> TokenStream {
    let (ident, (parameters, arguments, bounds)) = (&input.ident, generics.split_for_impl());
    quote! {
        #[automatically_derived]
        impl #parameters __fraise::Validate for #ident #arguments #bounds {
            #[inline]
            fn validate(&self) -> __fraise::Verdict {
                __fraise::validate(self)
            }

            #[inline]
            fn __check(&self, __report: &mut __fraise::Report) {
                #body
            }
        }
    }
}

/// A type with a context does not implement `Validate`, so no caller can leave the context out.
fn with_context(input: &Input, generics: &syn::Generics, context: &Context, body: &TokenStream) -> TokenStream {
    let (Input { ident, vis, .. }, Context { ty, lifetimes, .. }) = (input, context);
    let (reference, lend) = if context.mutable { (quote!(&mut), quote!(LendMut)) } else { (quote!(&), quote!(Lend)) };

    let mut lending = generics.clone();
    for lifetime in lifetimes {
        lending.params.insert(0, syn::GenericParam::Lifetime(syn::LifetimeParam::new(lifetime.clone())));
    }
    lending.params.push(syn::parse_quote!(__Parent: __fraise::#lend<#ty>));
    let lending = lending.split_for_impl().0.into_token_stream();
    let (parameters, arguments, bounds) = generics.split_for_impl();
    quote! {
        #[allow(dead_code, private_interfaces)]
        impl #parameters #ident #arguments #bounds {
            /// Checks every rule.
            ///
            /// # Errors
            ///
            /// Each rule that failed.
            #vis fn validate_with<#(#lifetimes),*>(&self, context: #reference #ty) -> __fraise::Verdict {
                __fraise::check_in(self, context, __fraise::Report::full()).finish()
            }

            /// Checks the rules until one fails.
            #vis fn is_valid_with<#(#lifetimes),*>(&self, context: #reference #ty) -> __fraise::bool {
                __fraise::check_in(self, context, __fraise::Report::verdict_only()).passed()
            }
        }

        #[automatically_derived]
        impl #parameters __fraise::Child for #ident #arguments #bounds {}

        #[automatically_derived]
        impl #lending __fraise::CheckIn<__Parent> for #ident #arguments #bounds {
            fn check_in(&self, __parent: &mut __Parent, __report: &mut __fraise::Report) {
                let __context = &mut __fraise::#lend::lend(__parent);
                #body
            }
        }
    }
}

/// Names stand in static descriptions of errors, so other names take a second copy of the checks.
fn checks(input: &Input) -> TokenStream {
    let checks = check_body(input, &input.body);
    let Some(names) = &input.settings.graphql_names else { return checks };
    let renamed = check_body(input, &renamed(input.body.clone(), names));
    quote!(if __report.has_graphql_names() { #renamed } else { #checks })
}

fn renamed(mut body: Body, names: &[RecordNames]) -> Body {
    let rename = |record: &mut Record, names: &RecordNames| {
        for (field, names) in record.fields.iter_mut().zip(&names.fields) {
            (field.wire_name, field.step) = names.clone();
        }
    };
    match &mut body {
        Body::Struct(record) => names.iter().for_each(|names| rename(record, names)),
        Body::Enum { variants, .. } => {
            for (variant, names) in variants.iter_mut().zip(names) {
                variant.step = names.variant.clone();
                rename(&mut variant.record, names);
            }
        }
    }
    body
}

fn check_body(input: &Input, body: &Body) -> TokenStream {
    match body {
        Body::Struct(record) => {
            record::checks(Scope { input, fields: &record.fields, in_variant: false }, &record.rules)
        }
        Body::Enum { variants, .. } if variants.is_empty() => TokenStream::new(),
        Body::Enum { variants, rules } => {
            let arms = variants.iter().map(|variant| {
                let scope = Scope { input, fields: &variant.record.fields, in_variant: true };
                let (ident, bindings) = (&variant.ident, scope.bindings());
                let checks = within(&variant.step, record::checks(scope, &variant.record.rules));
                quote!(Self::#ident { #bindings } => { #checks })
            });
            let scope = Scope { input, fields: &[], in_variant: false };
            group::after(&scope, rules, &quote!(match self { #(#arms)* }))
        }
    }
}
