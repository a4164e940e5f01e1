//! Turns a rule into a test: an expression that says whether the value passes it.

use proc_macro2::{Ident, Literal as Token, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::record::{is_present, with_value};
use super::rule::{Subject, needs_value};
use super::{at, compare, pattern};
use crate::model::{Bound, Kind, Length, Listed, Literal, Operator, Placement, Range, Rule, RuleKind, Unit};

impl Subject<'_> {
    fn test(&self, rule: &Rule) -> TokenStream {
        let test = |subject: &Self| {
            let (bounds, test) = (Self::bounds(rule), subject.test_with_bounds(rule));
            if bounds.is_empty() { test } else { quote!({ #bounds #test }) }
        };
        if needs_value(rule) { self.if_present(&quote!(true), test) } else { test(self) }
    }

    fn test_all(&self, rules: &[Rule]) -> TokenStream {
        compare::all(&self.tests(rules))
    }

    fn tests(&self, rules: &[Rule]) -> Vec<TokenStream> {
        rules.iter().map(|rule| self.test(rule)).collect()
    }

    /// Evaluates the rule's bounds that are Rust code, once, for both the test and the error.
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

    /// The test, where [`bounds`](Self::bounds) are in scope, and `__value` if the rule needs it.
    pub fn test_with_bounds(&self, rule: &Rule) -> TokenStream {
        let span = at(rule.label.origin.span);
        let value = quote_spanned!(span=> __value);
        let text = compare::text(&value, &self.ty.kind, span);
        let call = |module: &str, function: &str| {
            let (module, function) = (Ident::new(module, span), Ident::new(function, span));
            quote!(__fraise::#module::#function(#text))
        };
        match &rule.kind {
            RuleKind::Required if self.is_bound => quote!(true),
            RuleKind::Required => is_present(&self.place, self.ty),
            RuleKind::Pattern(compiled) => pattern::is_match(compiled, &text),
            RuleKind::Regex(regex) => {
                let path = &regex.tokens;
                quote_spanned!(at(regex.span)=> (#path).is_match(#text))
            }
            RuleKind::Length(length) => self.length(length, &text, span),
            RuleKind::Range(range) => self.range(range, span),
            RuleKind::MultipleOf(Bound::Literal(factor)) => compare::is_multiple(&value, &self.ty.kind, factor, span),
            RuleKind::MultipleOf(Bound::Expression(factor)) => {
                let factor = bound_name("factor", factor.span);
                quote_spanned!(span=> __fraise::number::is_multiple_of(#value, #factor))
            }
            RuleKind::EnumValues(values) => self.is_listed(values, &text, span),
            RuleKind::Checksum(checksum) => call("checksum", checksum.name()),
            RuleKind::Format(format) => call("format", format.name()),
            RuleKind::Substring(Placement::Prefix, prefix) => quote!(#text.starts_with(#prefix)),
            RuleKind::Substring(Placement::Suffix, suffix) => quote!(#text.ends_with(#suffix)),
            RuleKind::Substring(Placement::Anywhere, part) => quote!(__fraise::pattern::contains(#text, #part)),
            RuleKind::Unique => quote_spanned!(span=> __fraise::unique(#value).all_differ()),
            RuleKind::CrossField(operator, other) => {
                let (name, field) = (quote!(__other), &self.scope.fields[other.index]);
                let holds = compare::values(&value, *operator, &name, span);
                with_value(&self.scope.place(other.index), &field.ty, &name, &holds, &quote!(true))
            }
            RuleKind::Conditional(when, rules) => {
                let (condition, then) = (compare::condition(self.scope, &when.condition, span), self.test_all(rules));
                quote!(!(#condition) || (#then))
            }
            RuleKind::All(rules) => self.test_all(rules),
            RuleKind::Any(rules) => compare::any(&self.tests(rules)),
            RuleKind::Not(rule) => {
                let inner = self.test(rule);
                quote!(!(#inner))
            }
            RuleKind::Each(rules) => {
                let inner = self.part(self.ty.element()).test_all(rules);
                quote_spanned!(span=> __fraise::all_items(#value, |__item| #inner))
            }
            RuleKind::Keys(rules) => {
                let inner = self.part(self.ty.key()).test_all(rules);
                quote_spanned!(span=> __fraise::all_keys(#value, |__item| #inner))
            }
            RuleKind::Custom(custom) => {
                let failure = self.call(custom);
                quote!(#failure.is_none())
            }
        }
    }

    fn length(&self, length: &Length, text: &TokenStream, span: Span) -> TokenStream {
        let end = |bound: Option<&Bound>, name, unbounded: TokenStream| match bound {
            Some(Bound::Expression(expression)) => {
                let name = bound_name(if length.equal.is_some() { "equal" } else { name }, expression.span);
                quote!(__fraise::length::Bound::to_length(#name))
            }
            Some(Bound::Literal(number)) => {
                let count = Token::u64_unsuffixed(number.to_string().parse().unwrap_or(u64::MAX));
                quote!(#count)
            }
            None => unbounded,
        };
        let (min, max) = length.ends();
        let (min, max) = (end(min, "min", quote!(0)), end(max, "max", quote!(!0)));
        match (length.unit, &self.ty.kind) {
            (Unit::Natural, Kind::Opaque) => {
                quote_spanned!(span=> __fraise::length::of(__value).has_length(#min, #max))
            }
            (Unit::Natural, Kind::List { .. } | Kind::Set(_) | Kind::Map { .. }) => {
                quote_spanned!(span=> __fraise::length::elements(__value, #min, #max))
            }
            (unit, _) => {
                let unit = Ident::new(unit.word(), span);
                quote!(__fraise::length::#unit(#text, #min, #max))
            }
        }
    }

    fn range(&self, range: &Range, span: Span) -> TokenStream {
        let value = quote_spanned!(span=> __value);
        let tests = range.comparisons().into_iter().map(|(name, operator, bound)| match bound {
            Bound::Literal(number) => compare::number(&value, &self.ty.kind, operator, number, span),
            Bound::Expression(expression) => {
                let bound = bound_name(name, expression.span);
                compare::with_code(&value, operator, &quote!(#bound), at(expression.span), true)
            }
        });
        quote!(#(#tests)&&*)
    }

    fn is_listed(&self, values: &[Listed], text: &TokenStream, span: Span) -> TokenStream {
        let tests = values.iter().map(|listed| match &listed.value {
            Literal::Text(listed) => quote!(#text == #listed),
            literal => compare::literal(&quote_spanned!(span=> __value), &self.ty.kind, Operator::Eq, literal, span),
        });
        compare::any(&tests.collect::<Vec<_>>())
    }
}

/// The variable that holds a reference to the bound of this name.
pub fn bound_name(name: &str, span: Span) -> Ident {
    format_ident!("__{name}", span = at(span))
}
