//! Turns the rules on a value into checks: statements that add to `__report`, and `return` when it wants no more.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::code::at;
use super::scope::Subject;
use super::{clean, condition, failure, predicate};
use crate::model::rule::find;
use crate::model::{Bound, Rule, RuleKind};

pub fn all<'a>(subject: &Subject<'a>, rules: &'a [Rule]) -> TokenStream {
    let subject = Subject { longest: longest(rules).or(subject.longest), ..subject.clone() };
    let mut checks = TokenStream::new();
    // Neighbours that read the same value share one look inside the wrappers.
    for run in rules.chunk_by(|left, right| subject.need(left) == subject.need(right)) {
        checks.extend(subject.if_present(subject.need(&run[0]), &quote!(), &|subject| {
            run.iter().map(|rule| one(subject, rule)).collect()
        }));
    }
    checks
}

/// The greatest length that the rules allow.
pub fn longest(rules: &[Rule]) -> Option<&Bound> {
    rules.iter().find_map(|rule| if let RuleKind::Length(length) = &rule.kind { length.ends().1 } else { None })
}

/// Whether some rule runs only if those before it pass. It needs `__mark`, the count of failures before them.
pub fn skips_after_failure(rules: &[Rule]) -> bool {
    find(rules, |kind| matches!(kind, RuleKind::Custom(custom) if custom.skip_on_field_errors)).is_some()
}

/// Whether the field with these rules gives at most one error.
pub fn stops_at_first(rules: &[Rule]) -> bool {
    find(rules, |kind| matches!(kind, RuleKind::StopAtFirst)).is_some()
}

/// Declares `__mark` before the `checks` of a field, if one of its rules reads that.
pub fn marked(rules: &[Rule], checks: TokenStream) -> TokenStream {
    if skips_after_failure(rules) { quote!({ let __mark = __report.failures(); #checks }) } else { checks }
}

/// Checks a field by the function that has its rules.
#[cfg(feature = "json")]
pub fn by_function(function: &proc_macro2::Ident, Subject { place, .. }: &Subject<'_>) -> TokenStream {
    quote!(if #function(#place, __report) { return; })
}

fn one<'a>(subject: &Subject<'a>, rule: &'a Rule) -> TokenStream {
    let (name, span) = (subject.name, at(rule.label.origin.span));
    let stop = if subject.returns_verdict { quote!(return true;) } else { quote!(return;) };
    let walk = |method, ty, rules| {
        // A call coerces the elements of a user's own `Vec`, which may hold them behind a pointer. Passing the function
        // itself would not.
        let by_function = subject.element_function.as_ref().map(|function| quote!(#function(__item, __report)));
        let mut checks = by_function.unwrap_or_else(|| all(&subject.member(ty), rules));
        let mut before = TokenStream::new();
        if skips_after_failure(rules) {
            // If the collection has failed, its members get a mark that no count equals, so their rules are skipped.
            before = quote!(let __has_passed = __report.failures() == __mark;);
            checks = quote!(let __mark = if __has_passed { __report.failures() } else { !0 }; #checks);
        }
        quote_spanned! {span=>
            #before
            if __fraise::entries(__value).#method(#name, __report, |__item, __report| { #checks }) { #stop }
        }
    };
    match &rule.kind {
        RuleKind::All(rules) => all(subject, rules),
        RuleKind::Conditional(when, rules) => {
            let (condition, checks) = (condition::holds(&subject.scope, &when.condition, span), all(subject, rules));
            quote!(if #condition { #checks })
        }
        RuleKind::Each(rules) => walk(quote_spanned!(span=> check_items), subject.ty.element(), rules),
        RuleKind::Keys(rules) => walk(quote_spanned!(span=> check_keys), subject.ty.key(), rules),
        RuleKind::Nested | RuleKind::StopAtFirst => TokenStream::new(),
        RuleKind::Clean(steps) => clean::check(subject, steps),
        RuleKind::Custom(custom) if custom.is_async => TokenStream::new(),
        RuleKind::Custom(custom) => {
            let (call, report) = (subject.call(custom), failure::absorb(name, &quote!(__errors), &rule.label));
            let check = quote!(if let __fraise::Some(__errors) = #call { if #report { #stop } });
            if custom.skip_on_field_errors { quote!(if __report.failures() == __mark { #check }) } else { check }
        }
        _ => {
            let bounds = predicate::bounds(rule);
            let (passes, fail) = (predicate::with_bounds(subject, rule), failure::report(subject, rule));
            let check = quote!(if !(#passes) && #fail { #stop });
            if bounds.is_empty() { check } else { quote!({ #bounds #check }) }
        }
    }
}
