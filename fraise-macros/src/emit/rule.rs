//! Turns the rules on a value into checks, which report each failure.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::record::{Scope, stop_if, with_value};
use super::{at, compare, failure};
use crate::model::{Custom, Kind, Presence, Rule, RuleKind, Type};

/// A field, an element or a key.
#[derive(Clone)]
pub struct Subject<'a> {
    pub scope: &'a Scope<'a>,
    /// A reference to it, wrappers and all.
    pub place: TokenStream,
    pub ty: &'a Type,
    /// The last segment of its errors' paths, as an `Option<&str>`.
    pub name: TokenStream,
    /// It is known to be present, and `__value` is the value inside.
    pub is_bound: bool,
}

impl<'a> Subject<'a> {
    pub fn check_all(&self, rules: &[Rule]) -> TokenStream {
        // Neighbours that apply only to a present value share one look inside the wrappers.
        let runs = rules.chunk_by(|left, right| needs_value(left) && needs_value(right));
        let checks = runs.map(|run| match run {
            [rule] if !needs_value(rule) => self.check(rule),
            _ => self.if_present(&quote!(), |bound| {
                let checks = run.iter().map(|rule| bound.check(rule));
                quote!(#(#checks)*)
            }),
        });
        quote!(#(#checks)*)
    }

    fn check(&self, rule: &Rule) -> TokenStream {
        let name = &self.name;
        let walk = |method, ty, rules| {
            let checks = self.part(ty).check_all(rules);
            stop_if(&quote_spanned! {at(rule.label.origin.span)=>
                __fraise::entries(__value).#method(#name, __report, |__item, __report| { #checks })
            })
        };
        let span = at(rule.label.origin.span);
        match &rule.kind {
            RuleKind::All(rules) => self.check_all(rules),
            RuleKind::Conditional(when, rules) => {
                let (condition, checks) =
                    (compare::condition(self.scope, &when.condition, span), self.check_all(rules));
                quote!(if #condition { #checks })
            }
            RuleKind::Each(rules) => walk(quote_spanned!(span=> check_items), self.ty.element(), rules),
            RuleKind::Keys(rules) => walk(quote_spanned!(span=> check_keys), self.ty.key(), rules),
            RuleKind::Custom(custom) => {
                let (call, report) = (self.call(custom), failure::absorb(name, &quote!(__errors), &rule.label));
                quote!(if let __fraise::Some(__errors) = #call { #report })
            }
            _ => {
                let (bounds, test, fail) =
                    (Self::bounds(rule), self.test_with_bounds(rule), failure::report(self, rule));
                let check = stop_if(&quote!(!(#test) && #fail));
                if bounds.is_empty() { check } else { quote!({ #bounds #check }) }
            }
        }
    }

    /// An element or a key, which `__item` refers to.
    pub fn part(&self, ty: Option<&'a Type>) -> Self {
        let ty = ty.unwrap_or(&Type::UNKNOWN);
        Subject { scope: self.scope, place: quote!(__item), ty, name: quote!(__fraise::None), is_bound: false }
    }

    /// The code that `present` writes for the value inside the wrappers, or else `absent`.
    pub fn if_present(&self, absent: &TokenStream, present: impl Fn(&Self) -> TokenStream) -> TokenStream {
        if self.is_bound {
            return present(self);
        }
        let present = present(&Subject { is_bound: true, ..self.clone() });
        with_value(&self.place, self.ty, &quote!(__value), &present, absent)
    }

    /// Calls a user's function on a present value. The result is `Some` errors if it fails.
    pub fn call(&self, custom: &Custom) -> TokenStream {
        let (span, place) = (at(custom.function.span), &self.place);
        let call = |argument| self.scope.call(custom, &argument);
        match self.ty {
            Type { kind: Kind::Integer(_) | Kind::Float(_), is_behind_pointer: false, .. } => {
                let call = self
                    .if_present(&quote!(__fraise::None), |_| call(quote_spanned!(span=> __fraise::argument(__value))));
                quote!((#call))
            }
            Type { presence: Presence::Always, .. } => {
                let call = call(quote_spanned!(span=> __inside));
                quote!(({ let __inside = #place; #call }))
            }
            _ => {
                let call = call(quote_spanned!(span=> __inside));
                quote!(__fraise::peel(#place).inside_options().and_then(|__inside| #call))
            }
        }
    }
}

/// Whether an absent value passes the rule without a look at it.
pub fn needs_value(rule: &Rule) -> bool {
    !matches!(
        rule.kind,
        RuleKind::Required | RuleKind::All(_) | RuleKind::Any(_) | RuleKind::Conditional(..) | RuleKind::Custom(_)
    )
}
