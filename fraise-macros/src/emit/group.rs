//! Checks the rules that span the fields of a record.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::code::{any, at, path_step, stop_if};
use super::failure;
use super::scope::Scope;
use crate::model::reach::declared;
use crate::model::{Custom, Field, FieldRef, GroupKind, GroupRule, Label, Step};

/// Runs the checks of the `fields`, and then the rules.
pub fn after(scope: &Scope<'_>, rules: &[GroupRule], fields: &TokenStream) -> TokenStream {
    let checks = rules.iter().map(|rule| check(scope, rule));
    if rules.iter().any(|rule| matches!(rule.kind, GroupKind::Custom(Custom { skip_on_field_errors: true, .. }))) {
        quote! {
            let __failures = __report.failures();
            #fields
            let __fields_passed = __report.failures() == __failures;
            #(#checks)*
        }
    } else {
        quote!(#fields #(#checks)*)
    }
}

fn check(scope: &Scope<'_>, rule: &GroupRule) -> TokenStream {
    let fail = |passes: TokenStream, error: TokenStream| {
        let relabel = failure::relabel(&rule.label);
        stop_if(&quote!(!(#passes) && __report.fail_with(|| __fraise::group::#error #relabel)))
    };
    let is_provided = |field: &FieldRef| {
        scope.is_provided(*field, rule.kind.decisive_members().iter().any(|member| member.index == field.index))
    };
    let provided = |fields: &[FieldRef]| fields.iter().map(is_provided).collect::<Vec<_>>();
    let counted = |fields: &[FieldRef], check: TokenStream| {
        let provided = provided(fields);
        quote!({ let __count = __fraise::group::count(&[#(#provided),*]); #check })
    };
    let dependency = |trigger: &FieldRef, applies: bool, required: &[FieldRef], error: TokenStream| {
        let (is_provided, name) = (is_provided(trigger), &scope.fields[trigger.index].wire_name);
        let (names, provided) = (names(scope, required), provided(required));
        let check = fail(quote!(!__provided.contains(&false)), quote!(#error(#name, #names, &__provided)));
        quote!(if (#is_provided) == #applies { let __provided = [#(#provided),*]; #check })
    };
    match &rule.kind {
        GroupKind::OneOf { fields, .. } => {
            let names = names(scope, fields);
            counted(fields, fail(quote!(__count == 1), quote!(exactly_one(#names, __count))))
        }
        GroupKind::AtMostOne(fields) => {
            let names = names(scope, fields);
            counted(fields, fail(quote!(__count <= 1), quote!(at_most_one(#names, __count))))
        }
        GroupKind::AnyOf(fields) => {
            let names = names(scope, fields);
            fail(any(&provided(fields)), quote!(at_least_one(#names)))
        }
        GroupKind::ConditionalRequired { trigger, required } => {
            dependency(trigger, true, required, quote!(since_provided))
        }
        GroupKind::RequiredIfAbsent { trigger, required } => dependency(trigger, false, required, quote!(since_absent)),
        GroupKind::Custom(call) if call.is_async => TokenStream::new(),
        GroupKind::Custom(call) => {
            let check = custom(scope, call, &rule.label, &stop_if);
            if call.skip_on_field_errors { quote!(if __fields_passed { #check }) } else { check }
        }
    }
}

pub fn names(scope: &Scope<'_>, fields: &[FieldRef]) -> TokenStream {
    let names = fields.iter().map(|field| &scope.fields[field.index].wire_name);
    quote!(&[#(#names),*])
}

/// Calls a user's function on the type. `then` makes a statement of the code that records its errors.
pub fn custom(
    scope: &Scope<'_>,
    call: &Custom,
    label: &Label,
    then: &dyn Fn(&TokenStream) -> TokenStream,
) -> TokenStream {
    // validator adds a reference, which some functions that were written for it take.
    let reference = scope.input.settings.validator.as_ref().map(|_| quote_spanned!(at(call.function.span)=> &));
    let call = scope.call(call, &quote_spanned!(at(call.function.span)=> #reference self));
    let renamed = declared(scope.fields).iter().filter(|field| field.step != Step::Name(field.name.clone()));
    let renamed = renamed.map(|Field { name, step: wire, .. }| {
        let step = path_step(wire);
        quote!((#name, #step))
    });
    let report = then(&failure::absorb("", &quote!(__errors.__rename(&[#(#renamed),*])), label));
    quote!(if let __fraise::Some(__errors) = #call { #report })
}
