//! The code, message and parameters of each rule's error.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};

use super::access;
use super::code::at;
use super::compare::{self, bound_name};
use super::scope::Subject;
use crate::model::rule::Parameter;
use crate::model::{Bound, Field, Kind, Label, Literal, Number, Rule, RuleKind, Type, Unit};

/// Records the rule's error. The result says whether to stop.
pub fn report(subject: &Subject<'_>, rule: &Rule) -> TokenStream {
    #[cfg_attr(not(feature = "validator"), expect(unused_mut))]
    let (mut known, mut computed) = parameters(subject.scope.fields, &rule.kind);
    #[cfg(feature = "validator")]
    if subject.scope.input.settings.validator.is_some() {
        super::validator::parameters(subject, rule, &mut known, &mut computed);
    }
    computed.extend(constants(&rule.label));
    let counts_items = || quote!(__fraise::length::of(__value).counts_items());
    let site = site(rule, subject.name, &known, &subject.ty.kind, &counts_items);
    if computed.is_empty() {
        quote!(__report.fail(#site))
    } else {
        quote!(__report.fail_with(|| __fraise::ValidationError::__from_site(#site) #computed))
    }
}

/// The rule's error without a path, where its bounds and the flag `__counts_items` are in scope.
#[cfg(feature = "json")]
pub fn described(fields: &[Field], rule: &Rule) -> TokenStream {
    let (known, computed) = parameters(fields, &rule.kind);
    let site = site(rule, "", &known, &Kind::Opaque, &|| quote!(__counts_items));
    let constants = constants(&rule.label);
    quote!(__fraise::ValidationError::__from_site(#site) #computed #constants)
}

/// All that is known at build time of the error of a rule on the field `name`, whose values are of the kind `values`.
fn site(
    Rule { kind, label }: &Rule,
    name: &str,
    known: &[(&'static str, TokenStream)],
    values: &Kind,
    counts_items: &dyn Fn() -> TokenStream,
) -> TokenStream {
    let code = label.code.as_deref().unwrap_or(kind.declaration().code);
    let arguments: Vec<_> = known.iter().map(|(_, value)| value).collect();
    let site = |key: &str| {
        let (key, template) = wording(kind, label, key);
        let mut texts = vec![code, name, key, &template];
        texts.extend(known.iter().map(|(name, _)| name));
        let texts = pack(&texts);
        quote!(&__Site(#texts, &[#(#arguments),*]))
    };
    // A translation says what a length counts, which of an opaque type only rustc knows.
    match (kind, values) {
        (RuleKind::Length(length), Kind::Opaque) if length.unit == Unit::Natural && label.message.is_none() => {
            let (counts_items, of_items, of_text) = (counts_items(), site("length.items"), site("length"));
            quote!(if #counts_items { #of_items } else { #of_text })
        }
        (RuleKind::Length(_), Kind::List { .. } | Kind::Set(_) | Kind::Map { .. }) => site("length.items"),
        (RuleKind::Not(inner), _) => site(&format!("not.{}", inner.kind.declaration().code)),
        _ => site(kind.declaration().code),
    }
}

/// The key by which the message is translated, which is empty for a user's own, and its template.
fn wording<'a>(rule: &RuleKind, label: &Label, key: &'a str) -> (&'a str, String) {
    match (&label.message, rule) {
        (Some(template), _) if label.is_template => ("", template.clone()),
        (Some(message), _) => (label.message_key.unwrap_or(""), message.replace('{', "{{").replace('}', "}}")),
        (None, RuleKind::Not(inner)) => (key, inner.kind.message(true)),
        (None, _) => (key, rule.message(false)),
    }
}

/// Puts a character that is in none of the texts in front of each, as a `Site` reads them.
fn pack(texts: &[&str]) -> String {
    let all = texts.concat();
    let separator = ('|'..=char::MAX).find(|&separator| !all.contains(separator)).unwrap_or_default();
    format!("{separator}{}", texts.join(&separator.to_string()))
}

/// The parameters that are known at build time, and the calls that add the others.
fn parameters(fields: &[Field], mut rule: &RuleKind) -> (Vec<(&'static str, TokenStream)>, TokenStream) {
    let (mut known, mut computed) = (Vec::new(), TokenStream::new());
    let is_negated = matches!(rule, RuleKind::Not(_));
    if let RuleKind::Not(inner) = rule {
        known.push(("rule", text(inner.kind.declaration().code)));
    }
    while let RuleKind::Not(inner) = rule {
        rule = &inner.kind;
    }
    for (name, parameter) in rule.describe().1 {
        let value = match parameter.given() {
            Some(Parameter::Bound(_)) if is_negated => continue,
            Some(Parameter::Bound(Bound::Literal(value))) => number(value),
            // Its value may be, or may give away, a value that was sent.
            Some(Parameter::Bound(Bound::Expression(expression))) if expression.reads_self() => {
                text(&expression.code())
            }
            Some(Parameter::Bound(Bound::Expression(expression))) => {
                let (bound, code) = (bound_name(name, expression.span), expression.code());
                let value = access::peel("argument", &quote!(#bound), &Type::UNKNOWN);
                computed.extend(quote_spanned! {at(expression.span)=>
                    .with_param(#name, __fraise::param(#value, #code).spelled())
                });
                continue;
            }
            Some(Parameter::Flag) => literal(&Literal::Bool(true)),
            Some(Parameter::Constant(code)) => {
                let value = compare::constant_text(code);
                computed.extend(quote!(.with_param(#name, #value)));
                continue;
            }
            Some(Parameter::Text(value)) => text(value),
            Some(Parameter::Texts(values)) => quote!(__fraise::List(&[#(__fraise::Str(#values)),*])),
            Some(Parameter::Field(field)) => text(&fields[field.index].wire_name),
            Some(Parameter::Literal(value)) => literal(value),
            Some(Parameter::Literals(values)) => {
                let values = values.into_iter().map(literal);
                quote!(__fraise::List(&[#(#values),*]))
            }
            Some(Parameter::Code(_) | Parameter::Optional(_)) | None => continue,
        };
        known.push((name, value));
    }
    (known, computed)
}

/// Records the errors of a user's function below `name`, under the rule's own code and message.
///
/// The result says whether to stop.
pub fn absorb(name: &str, errors: &TokenStream, label: &Label) -> TokenStream {
    let changes = relabel(label);
    let relabel = (!changes.is_empty()).then(|| quote!(.__map(|__error| __error #changes)));
    quote!(__report.absorb(#name, #errors #relabel))
}

/// Method calls that give an error the label's code and message.
pub fn relabel(label: &Label) -> TokenStream {
    let (code, message, constants) = (label.code.iter(), label.message.iter(), constants(label));
    let method = if label.is_template { quote!(__with_template) } else { quote!(with_message) };
    quote!(#(.with_code(#code))* #(.#method(#message))* #constants)
}

/// The same for those that are constants.
fn constants(Label { code_constant, message_constant, .. }: &Label) -> TokenStream {
    let mut calls = TokenStream::new();
    for (method, constant) in [("with_code", code_constant), ("with_message", message_constant)] {
        if let Some(constant) = constant {
            let (method, text) = (format_ident!("{method}"), compare::constant_text(constant));
            calls.extend(quote!(.#method(#text)));
        }
    }
    calls
}

fn text(text: &str) -> TokenStream {
    quote!(__fraise::Str(#text))
}

fn number(number: &Number) -> TokenStream {
    if let Some(integer) = number.to_integer().filter(|integer| i128::try_from(integer.magnitude()).is_ok()) {
        let integer = compare::integer_token(integer);
        return quote!(__Integer(#integer));
    }
    let digits = number.to_string();
    quote!(__fraise::Decimal(#digits))
}

fn literal(literal: &Literal) -> TokenStream {
    match literal {
        Literal::Bool(value) => quote!(__fraise::Bool(#value)),
        Literal::Number(value) => number(value),
        Literal::Text(value) => text(value),
    }
}
