//! What a type that implements the traits of the validator crate has beside, or in the place of, the usual code.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

use super::children;
use super::code::{at, private};
use super::compare::bound_name;
use super::scope::Subject;
use crate::model::rule::find;
use crate::model::{
    Body, Bound, Children, Context, Field, FloatType, GroupKind, GroupRule, Input, Listed, Literal, Need, Rule,
    RuleKind,
};

/// The impls of validator's traits, and the adapter that they and the checks need.
pub fn impls(input: &Input, validator: &TokenStream) -> TokenStream {
    let (ident, (parameters, arguments, bounds)) = (&input.ident, input.generics.split_for_impl());
    let mut lending = input.generics.clone();
    if lending.lifetimes().all(|param| param.lifetime.ident != "v_a") {
        lending.params.insert(0, syn::parse_quote!('v_a));
    }
    let (lending, outcome) = (lending.split_for_impl().0, quote!(__fraise::Result<(), #validator::ValidationErrors>));
    let context = input.settings.context.as_ref().map(|Context { ty, mutable, lifetimes }| {
        let (ty, mutable) = (with_one_lifetime(ty.to_token_stream(), lifetimes), mutable.then(|| quote!(mut)));
        quote!(&'v_a #mutable #ty)
    });
    let plain = context.is_none().then(|| {
        quote! {
            #[automatically_derived]
            impl #parameters #validator::Validate for #ident #arguments #bounds {
                #[inline]
                fn validate(&self) -> #outcome {
                    __fraise::validator::validate::<__Validator, _, _>(self, ())
                }
            }
        }
    });
    let context = context.unwrap_or_else(|| quote!(()));
    let (private, parts) = (private(&input.settings), adapter_parts(input));
    quote! {
        #(#private::validator::adapter!(#parts __Validator, #validator);)*
        #plain

        #[automatically_derived]
        impl #parameters __fraise::validator::Bridged for #ident #arguments #bounds {}

        #[automatically_derived]
        impl #lending #validator::ValidateArgs<'v_a> for #ident #arguments #bounds {
            type Args = #context;

            #[inline]
            fn validate_with_args(&self, __args: Self::Args) -> #outcome {
                __fraise::validator::validate::<__Validator, _, _>(self, __args)
            }
        }
    }
}

fn adapter_parts(input: &Input) -> Vec<TokenStream> {
    let is_custom = |rule: &GroupRule| matches!(rule.kind, GroupKind::Custom(_));
    let (mut has_custom, mut has_nested) =
        (matches!(&input.body, Body::Enum { rules, .. } if !rules.is_empty()), false);
    for record in input.records() {
        has_custom |= record.rules.iter().any(is_custom);
        for field in &record.fields {
            has_custom |= find(&field.rules, |kind| matches!(kind, RuleKind::Custom(_))).is_some();
            has_nested |= !matches!(field.children, Children::Skip);
        }
    }
    let mut parts = vec![quote!(writer)];
    parts.extend((has_custom || has_nested).then(|| quote!(custom)));
    parts.extend(has_nested.then(|| quote!(nested)));
    parts
}

/// validator's trait has one lifetime for all of a context's.
fn with_one_lifetime(ty: TokenStream, lifetimes: &[syn::Lifetime]) -> TokenStream {
    let mut follows_tick = false;
    let rename = |token: TokenTree| {
        let is_lifetime = std::mem::replace(&mut follows_tick, crate::tokens::item::is(&token, '\''));
        match token {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), with_one_lifetime(group.stream(), lifetimes)).into()
            }
            TokenTree::Ident(name) if is_lifetime && lifetimes.iter().any(|lifetime| lifetime.ident == name) => {
                Ident::new("v_a", name.span()).into()
            }
            token => token,
        }
    };
    ty.into_iter().map(rename).collect()
}

/// Follows the `checks` of a field's own rules by those of its children. validator's errors have no room for both.
pub fn with_children(subject: &Subject<'_>, field: &Field, checks: &TokenStream) -> TokenStream {
    let span = match field.children {
        Children::Skip => return checks.clone(),
        Children::Require(span) => span,
        _ => field.origin.span,
    };
    let (name, search) =
        (subject.name, children::in_any_type(subject, &quote_spanned!(at(span)=> __ours), field, span));
    let run = quote! {
        let __ours = __fraise::validator::nested(__Validator, __value).run(__value, #name, __report);
        #search
        if __report.is_done() { return; }
    };
    let run = children::if_nested(subject, field, subject.if_present(Need::Whole, &quote!(), &|_| run.clone()));
    if checks.is_empty() {
        run
    } else {
        quote!(let __before = __report.failures(); #checks if __report.failures() == __before { #run })
    }
}

/// Gives a rule's error validator's parameters, of which some are `known` at build time, and others `computed`.
pub fn parameters(
    subject: &Subject<'_>,
    rule: &Rule,
    known: &mut Vec<(&'static str, TokenStream)>,
    computed: &mut TokenStream,
) {
    let name = rule.label.name.as_str();
    if matches!(name, "contains" | "does_not_contain" | "must_match" | "non_control_character") {
        known.clear();
        known.extend(needle(&rule.kind).map(|needle| ("needle", quote!(__fraise::Str(#needle)))));
    }
    let mut add = |name: &str, probe| computed.extend(quote!(.__with_json(#name, __fraise::validator::#probe.text())));
    if let (RuleKind::CrossField(_, other), "must_match") = (&rule.kind, name) {
        let other = subject.scope.place(other.index);
        add("other", quote!(json(#other)));
    }
    for (name, bound) in rule.kind.bounds() {
        match (bound, &rule.kind) {
            (Bound::Expression(expression), _) => {
                let bound = bound_name(name, expression.span);
                add(name, quote!(json(#bound)));
            }
            (Bound::Literal(number), RuleKind::Range(_))
                if !matches!(subject.ty.kind, crate::model::Kind::Integer(_)) =>
            {
                let number = number.to_float(FloatType::F64);
                if number.is_finite() {
                    add(name, quote!(float(__value, #number)));
                }
            }
            (Bound::Literal(_), _) => {}
        }
    }
}

/// The text that `contains` looks for, in a string or among the keys of a map.
fn needle(rule: &RuleKind) -> Option<&str> {
    match rule {
        RuleKind::Substring(_, text) => Some(text),
        RuleKind::EnumValues(listed) => match &listed[..] {
            [Listed { value: Literal::Text(text), .. }] => Some(text),
            _ => None,
        },
        _ => needle(&rule.inner().first()?.kind),
    }
}
