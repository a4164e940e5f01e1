//! The trait impls of a validated type.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::code::{scoped, within};
use super::scope::Scope;
use super::{assertion, bounds, clean, editor, enum_name, group, record, request, wait};
use crate::model::assertion::Assertion;
use crate::model::{Body, Children, Context, Field, Input, Record, RecordNames};
use crate::tokens::mentions;

/// All that `#[derive(Validate)]` adds to a type.
pub fn validate(input: &Input, assertions: &[Assertion]) -> TokenStream {
    let hints = editor::hints(input);
    let (impls, disclosure) =
        (items(input, assertions), input.settings.validator.is_none().then(|| bounds::disclosure(input)));
    let impls = scoped(&input.settings, &quote!(#impls #disclosure));
    let enums = enum_name::items(input);
    quote!(#hints #impls #enums)
}

#[cfg(feature = "json")]
fn items(input: &Input, assertions: &[Assertion]) -> TokenStream {
    let shared = super::inspect::Shared::of(input);
    let mut items = impls(Scope { shared: Some(&shared), ..Scope::of(input) }, assertions);
    items.extend(shared.items);
    items
}

#[cfg(not(feature = "json"))]
fn items(input: &Input, assertions: &[Assertion]) -> TokenStream {
    impls(Scope::of(input), assertions)
}

fn impls(scope: Scope<'_>, assertions: &[Assertion]) -> TokenStream {
    let input = scope.input;
    let (assertions, checks) = (assertion::statements(assertions), checks(scope));
    let checks = quote! {
        #assertions
        if __report.refuse_depth() {
            return;
        }
        #checks
    };
    #[cfg(feature = "validator")]
    if let Some(validator) = &input.settings.validator {
        // With `Child` in the place of `Validate`, a parent of ours finds the type, and no method's name is ambiguous.
        let (ours, theirs) = (as_child(scope, &input.generics, &checks), super::validator::impls(input, validator));
        return quote!(#ours #theirs);
    }
    let generics = bounds::with_nested(input);
    if input.settings.context.is_none() && !scope.is_async {
        plain(scope, &generics, &checks)
    } else {
        with_context(scope, &generics, &checks)
    }
}

/// The method of this name that cleans the type, unless there is nothing to clean.
fn cleaner(scope: Scope<'_>, name: &TokenStream) -> Option<TokenStream> {
    let body = clean::body(scope);
    (!body.is_empty()).then(|| quote!(fn #name(&mut self, __report: &mut __Report) { #body }))
}

fn plain(scope: Scope<'_>, generics: &syn::Generics, checks: &TokenStream) -> TokenStream {
    let (ident, (parameters, arguments, bounds)) = (&scope.input.ident, generics.split_for_impl());
    let (cleaner, request) = (cleaner(scope, &quote!(__clean)), request::plain(scope));
    let whole = generics.type_params().next().is_none().then(
        || quote!(#[automatically_derived] impl #parameters __fraise::children::Whole for #ident #arguments #bounds {}),
    );
    quote! {
        #whole

        #[automatically_derived]
        impl #parameters __fraise::Validate for #ident #arguments #bounds {
            #[inline]
            fn validate(&self) -> __fraise::Verdict {
                __fraise::validate(self)
            }

            #[inline]
            fn __check(&self, __report: &mut __Report) {
                #checks
            }

            #cleaner
            #request
        }
    }
}

/// A type with a context or async rules does not implement `Validate`, so no caller can leave either out.
fn with_context(scope: Scope<'_>, generics: &syn::Generics, checks: &TokenStream) -> TokenStream {
    let (ident, (parameters, arguments, bounds)) = (&scope.input.ident, generics.split_for_impl());
    let (methods, as_child) = (methods(scope), as_child(scope, generics, checks));
    quote! {
        #[allow(dead_code, private_interfaces)]
        impl #parameters #ident #arguments #bounds { #methods }

        #as_child
    }
}

/// The impls by which a parent checks such a type.
fn as_child(scope: Scope<'_>, generics: &syn::Generics, checks: &TokenStream) -> TokenStream {
    let Input { ident, settings, .. } = scope.input;
    let (mut lending, mut lend) = (generics.clone(), TokenStream::new());
    if let Some(Context { ty, lifetimes, mutable }) = &settings.context {
        let how = if *mutable { quote!(LendMut) } else { quote!(Lend) };
        for lifetime in lifetimes {
            lending.params.insert(0, syn::GenericParam::Lifetime(syn::LifetimeParam::new(lifetime.clone())));
        }
        lending.params.push(syn::parse_quote!(__Parent: __fraise::#how<#ty>));
        lend = quote!(let __context = &mut __fraise::#how::lend(__parent););
    } else {
        lending.params.push(syn::parse_quote!(__Parent));
    }
    let promises_send = scope.is_async && holds_itself(scope.input);
    if scope.is_async {
        let send = promises_send.then(|| quote!(+ __fraise::Send));
        lending.make_where_clause().predicates.push(syn::parse_quote!(__Parent: __fraise::Waits #send));
    }
    let wait = scope.is_async.then(|| {
        let body = wait::body(scope);
        let signature = quote!(fn wait_in(&self, __parent: &mut __Parent, __report: &mut __Report));
        let method = if promises_send {
            quote!(#[allow(refining_impl_trait)] #signature -> impl __fraise::Future<Output = ()> + __fraise::Send {
                async move { #lend #body }
            })
        } else {
            quote!(async #signature { #lend #body })
        };
        quote!(const WAITS: __fraise::bool = true; #method)
    });
    let cleaner = cleaner(scope, &quote!(clean));
    let request = request::with_context(scope, &lend);
    let (lending, _, lending_bounds) = lending.split_for_impl();
    let (parameters, arguments, bounds) = generics.split_for_impl();
    quote! {
        #[automatically_derived]
        impl #parameters __fraise::Child for #ident #arguments #bounds { #cleaner }

        #[automatically_derived]
        impl #lending __fraise::CheckIn<__Parent> for #ident #arguments #lending_bounds {
            #[inline]
            fn check_in(&self, __parent: &mut __Parent, __report: &mut __Report) { #lend #checks }

            #wait
            #request
        }
    }
}

/// rustc cannot work out whether the future of such a type is `Send`, but it can check a promise that it is.
fn holds_itself(input: &Input) -> bool {
    let name = input.ident.to_string();
    let is_own = |field: &Field| {
        let ty = field.syntax.to_token_stream();
        !matches!(field.children, Children::Skip) && (mentions(&ty, &name) || mentions(&ty, "Self"))
    };
    input.generics.type_params().next().is_none()
        && input.records().iter().any(|record| record.fields.iter().any(is_own))
}

/// The methods that stand in place of those of `Validate`.
fn methods(scope: Scope<'_>) -> TokenStream {
    let vis = &scope.input.vis;
    let (lifetimes, context) = match &scope.input.settings.context {
        Some(Context { ty, lifetimes, mutable: true }) => (&lifetimes[..], quote!(&mut #ty)),
        Some(Context { ty, lifetimes, .. }) => (&lifetimes[..], quote!(&#ty)),
        None => (&[][..], quote!(&())),
    };
    if scope.is_async {
        return quote! {
            /// Checks every rule. The async ones run only if all others pass.
            ///
            /// # Errors
            ///
            /// Each rule that failed.
            #vis async fn validate_async<#(#lifetimes),*>(&self, context: #context) -> __fraise::Verdict {
                __fraise::wait::validate(self, context, __fraise::Report::full()).await
            }
        };
    }
    quote! {
        /// Checks every rule.
        ///
        /// # Errors
        ///
        /// Each rule that failed.
        #vis fn validate_with<#(#lifetimes),*>(&self, context: #context) -> __fraise::Verdict {
            __fraise::check_in(self, context, __fraise::Report::full()).finish()
        }

        /// Checks the rules until one fails.
        #vis fn is_valid_with<#(#lifetimes),*>(&self, context: #context) -> __fraise::bool {
            __fraise::check_in(self, context, __fraise::Report::verdict_only()).passed()
        }
    }
}

/// Names stand in static descriptions of errors, so other names take a second copy of the checks.
fn checks(scope: Scope<'_>) -> TokenStream {
    let (input, checks) = (scope.input, check_body(scope, &scope.input.body));
    let Some(names) = &input.settings.graphql_names else { return checks };
    let renamed = check_body(scope, &renamed(input.body.clone(), names));
    // serde reads a type that is a scalar in the schema. rustc cannot tell which kind a generic one is.
    let is_generic = input.generics.type_params().next().is_some();
    let is_object = (!is_generic).then(|| quote!(&&__fraise::graphql_type::<Self>().is_object()));
    quote!(if __report.has_graphql_names() #is_object { #renamed } else { #checks })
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

fn check_body<'a>(scope: Scope<'a>, body: &'a Body) -> TokenStream {
    let checks = scope.each_record(body, &|scope, record, step| within(step, record::checks(scope, &record.rules)));
    match body {
        Body::Enum { variants, rules } if !variants.is_empty() => group::after(&scope, rules, &checks),
        _ => checks,
    }
}
