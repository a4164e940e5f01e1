//! Turns a rule into a predicate: an expression that says whether the value passes it.

use proc_macro2::{Ident, Literal as Token, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::code::{all, any, at};
use super::compare::{self, bound_name};
use super::scope::Subject;
use super::{access, condition};
use crate::model::{
    Bound, ElementField, EmailOptions, Expression, Format, Kind, Length, Listed, Literal, Need, Operator, Placement,
    Range, Rule, RuleKind, Unit,
};

fn passes(subject: &Subject<'_>, rule: &Rule) -> TokenStream {
    subject.if_present(subject.need(rule), &quote!(true), &|subject| {
        let (bounds, predicate) = (bounds(rule), with_bounds(subject, rule));
        if bounds.is_empty() { predicate } else { quote!({ #bounds #predicate }) }
    })
}

fn each_passes(subject: &Subject<'_>, rules: &[Rule]) -> Vec<TokenStream> {
    rules.iter().map(|rule| passes(subject, rule)).collect()
}

/// Evaluates the rule's bounds that are Rust code, once, for both the predicate and the error.
pub fn bounds(rule: &Rule) -> TokenStream {
    let mut bounds = TokenStream::new();
    for (name, bound) in rule.kind.bounds() {
        let Bound::Expression(expression) = bound else { continue };
        let like = if matches!(rule.kind, RuleKind::Length(_)) { quote!(&0_u64) } else { quote!(__value) };
        let (name, value) = (bound_name(name, expression.span), compare::evaluate(expression, Some(like)));
        bounds.extend(quote!(let #name = &#value;));
    }
    bounds
}

/// The predicate, where [`bounds`] are in scope, and `__value` if the rule needs it.
pub fn with_bounds(subject: &Subject<'_>, rule: &Rule) -> TokenStream {
    let (span, kind) = (at(rule.label.origin.span), &subject.ty.kind);
    let value = quote_spanned!(span=> __value);
    let text = compare::text(&value, kind, span);
    let call = |module: &str, function: &str| {
        let (module, function) = (Ident::new(module, span), Ident::new(function, span));
        quote!(__fraise::#module::#function(#text))
    };
    if let (true, Some(validator)) = (rule.label.asks_validator, &subject.scope.input.settings.validator) {
        let place = &subject.place;
        return quote_spanned!(span=> #validator::ValidateRequired::validate_required(#place));
    }
    match &rule.kind {
        RuleKind::Required => subject.scope.is_present(&subject.place, subject.ty, rule.label.origin.span, true),
        RuleKind::NotNull => {
            let (is_left_out, is_provided) =
                (is_left_out(subject, span), access::is_provided(&subject.place, subject.ty, None));
            quote!(#is_left_out || #is_provided)
        }
        RuleKind::Present => {
            let is_left_out = is_left_out(subject, span);
            quote!(!#is_left_out)
        }
        RuleKind::Pattern(compiled) => fraise_engine::matcher::is_match(compiled, &text),
        RuleKind::Regex(regex) => {
            let path = &regex.tokens;
            quote_spanned!(at(regex.span)=> __fraise::regex(&(#path)).get().is_some_and(|__regex| __regex.is_match(#text)))
        }
        RuleKind::Length(length) => has_length(length, kind, &text, span),
        RuleKind::Range(range) => is_within(range, kind, span),
        RuleKind::MultipleOf(Bound::Literal(factor)) => compare::is_multiple(&value, kind, factor, span),
        RuleKind::MultipleOf(Bound::Expression(factor)) => {
            let factor = bound_name("factor", factor.span);
            quote_spanned!(span=> __fraise::number::is_multiple_of(#value, #factor))
        }
        RuleKind::EnumValues(values) => is_listed(values, kind, &text, span),
        RuleKind::Equals(Literal::Bool(expected)) if *kind == Kind::Bool => quote!(*#value == #expected),
        RuleKind::Equals(expected) => compare::literal(&value, kind, Operator::Eq, expected, span),
        RuleKind::Checksum(checksum) => call("checksum", checksum.name()),
        RuleKind::Format(format @ (Format::Ip | Format::Ipv4 | Format::Ipv6)) if *kind == Kind::Opaque => {
            let excluded = if *format == Format::Ipv4 { quote!(is_ipv6) } else { quote!(is_ipv4) };
            let is_any = *format == Format::Ip;
            quote_spanned!(span=> __fraise::address(#value).parsed().is_some_and(|__ip| #is_any || !__ip.#excluded()))
        }
        RuleKind::Format(Format::Email(options @ EmailOptions { strict, dotless, international }))
            if *options != EmailOptions::NONE =>
        {
            quote!(__fraise::format::email_with(#text, __fraise::format::EmailOptions {
                strict: #strict, dotless: #dotless, international: #international
            }))
        }
        RuleKind::Schemes(schemes) => quote!(__fraise::format::url_with(#text, &[#(#schemes),*])),
        RuleKind::Format(format) => call("format", format.name()),
        RuleKind::Substring(placement, part) => has_substring(&text, *placement, &quote!(#part)),
        RuleKind::NamedSubstring(placement, part) => has_substring(&text, *placement, &compare::constant_text(part)),
        RuleKind::Clean(_) | RuleKind::Nested | RuleKind::StopAtFirst => quote!(true),
        RuleKind::Unique => {
            let longest = longest(subject);
            quote_spanned!(span=> __fraise::unique(#value, #longest).all_differ())
        }
        RuleKind::UniqueBy(ElementField { member, .. }) => {
            let (element, longest) = (subject.member(subject.ty.element()), longest(subject));
            let key =
                element.if_present(Need::Whole, &quote!(__fraise::None), &|_| quote!(__fraise::Some(&__value.#member)));
            quote_spanned!(span=> __fraise::unique_by(#value, #longest, |__item| #key).all_differ())
        }
        RuleKind::CrossField(operator, other) => {
            let name = quote!(__other);
            subject.scope.with_field(*other, Need::Whole, &name, &compare::values(&value, *operator, &name, span), true)
        }
        RuleKind::Conditional(when, rules) => {
            let condition = condition::holds(&subject.scope, &when.condition, span);
            let then = all(&each_passes(subject, rules));
            quote!(!(#condition) || (#then))
        }
        RuleKind::All(rules) => all(&each_passes(subject, rules)),
        RuleKind::Any(rules) => any(&each_passes(subject, rules)),
        RuleKind::Not(rule) => {
            let inner = passes(subject, rule);
            if rule.kind.tells_null() {
                let is_left_out = is_left_out(subject, span);
                return quote!(#is_left_out || !(#inner));
            }
            quote!(!(#inner))
        }
        RuleKind::Each(rules) => {
            let inner = all(&each_passes(&subject.member(subject.ty.element()), rules));
            quote_spanned!(span=> __fraise::all_items(#value, |__item| #inner))
        }
        RuleKind::Keys(rules) => {
            let inner = all(&each_passes(&subject.member(subject.ty.key()), rules));
            quote_spanned!(span=> __fraise::all_keys(#value, |__item| #inner))
        }
        RuleKind::Custom(custom) => {
            let failure = subject.call(custom);
            quote!(#failure.is_none())
        }
    }
}

fn is_left_out(subject: &Subject<'_>, span: Span) -> TokenStream {
    let place = &subject.place;
    quote_spanned!(span=> __fraise::null::is_left_out({ #place }))
}

/// The most elements that a valid collection has.
fn longest(subject: &Subject<'_>) -> TokenStream {
    let longest = length_of(subject.longest, &|code| {
        let value = compare::evaluate(code, Some(quote!(&0_u64)));
        quote!(&#value)
    });
    longest.unwrap_or_else(|| quote!(!0))
}

fn has_substring(text: &TokenStream, placement: Placement, part: &TokenStream) -> TokenStream {
    match placement {
        Placement::Prefix => quote!(#text.starts_with(#part)),
        Placement::Suffix => quote!(#text.ends_with(#part)),
        Placement::Anywhere => quote!(__fraise::pattern::contains(#text, #part)),
    }
}

/// A bound of `length` as a `u64`. `reference` gives a reference to the value of Rust code.
fn length_of(bound: Option<&Bound>, reference: &dyn Fn(&Expression) -> TokenStream) -> Option<TokenStream> {
    Some(match bound? {
        Bound::Expression(code) => {
            let reference = reference(code);
            quote!(__fraise::length::Bound::to_length(#reference))
        }
        Bound::Literal(number) => {
            let count = Token::u64_unsuffixed(number.to_string().parse().unwrap_or(u64::MAX));
            quote!(#count)
        }
    })
}

fn has_length(length: &Length, kind: &Kind, text: &TokenStream, span: Span) -> TokenStream {
    let end = |bound, name| {
        length_of(bound, &|code| {
            let name = bound_name(if length.equal.is_some() { "equal" } else { name }, code.span);
            quote!(#name)
        })
    };
    let min = end(length.ends().0, "min").unwrap_or_else(|| quote!(0));
    let max = end(length.ends().1, "max").unwrap_or_else(|| quote!(!0));
    match (length.unit, kind) {
        (Unit::Natural, Kind::Opaque) => quote_spanned!(span=> __fraise::length::of(__value).has_length(#min, #max)),
        (Unit::Natural, Kind::List { .. } | Kind::Set(_) | Kind::Map { .. }) => {
            quote_spanned!(span=> __has_elements(__value, #min, #max))
        }
        (Unit::Natural, _) => quote!(__has_chars(#text, #min, #max)),
        (unit, _) => {
            let unit = Ident::new(unit.word(), span);
            quote!(__fraise::length::#unit(#text, #min, #max))
        }
    }
}

fn is_within(range: &Range, kind: &Kind, span: Span) -> TokenStream {
    let value = quote_spanned!(span=> __value);
    let tests = range.comparisons().into_iter().map(|(name, operator, bound)| match bound {
        Bound::Literal(number) => compare::number(&value, kind, operator, number, span),
        Bound::Expression(expression) => {
            let bound = bound_name(name, expression.span);
            compare::with_bound(&value, operator, &quote!(#bound), at(expression.span))
        }
    });
    quote!(#(#tests)&&*)
}

fn is_listed(values: &[Listed], kind: &Kind, text: &TokenStream, span: Span) -> TokenStream {
    let tests = values.iter().map(|listed| match &listed.value {
        Literal::Text(listed) => quote!(#text == #listed),
        literal => compare::literal(&quote_spanned!(span=> __value), kind, Operator::Eq, literal, span),
    });
    any(&tests.collect::<Vec<_>>())
}
