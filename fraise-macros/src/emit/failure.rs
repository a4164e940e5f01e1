//! The code, message and parameters of each rule's error.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::record::stop_if;
use super::rule::Subject;
use super::test::bound_name;
use super::{at, compare};
use crate::model::{Bound, Field, Label, Length, Limit, Literal, Number, Placement, Range, Rule, RuleKind};

/// A default error. In `template`, `{name}` stands for a parameter.
struct Failure {
    code: &'static str,
    template: String,
    /// Those beside the rule's bounds.
    params: Vec<(&'static str, TokenStream)>,
}

fn describe(rule: &RuleKind, fields: &[Field]) -> Failure {
    let failure = |code, template: &str, params| Failure { code, template: template.to_owned(), params };
    match rule {
        RuleKind::Required => failure("required", "Field is required", vec![]),
        RuleKind::Pattern(pattern) => {
            failure("pattern", "Must match pattern", vec![("pattern", text(pattern.source()))])
        }
        RuleKind::Regex(_) => failure("regex", "Must match pattern", vec![]),
        RuleKind::Length(length) => {
            let unit = length.unit.name().map(|unit| ("unit", text(unit)));
            failure("length", length_template(length), unit.into_iter().collect())
        }
        RuleKind::Range(range) => failure("range", &range_template(range), vec![]),
        RuleKind::MultipleOf(_) => failure("multiple_of", "Must be a multiple of {factor}", vec![]),
        RuleKind::EnumValues(values) => {
            let values = values.iter().map(|listed| literal(&listed.value));
            failure("enum", "Must be one of: {values}", vec![("values", quote!(__fraise::List(&[#(#values),*])))])
        }
        RuleKind::Checksum(checksum) => {
            failure("checksum", "Invalid {algorithm}", vec![("algorithm", text(checksum.name()))])
        }
        RuleKind::Format(format) => failure(format.name(), format.message(), vec![]),
        RuleKind::Substring(placement, part) => {
            let (template, name) = match placement {
                Placement::Prefix => ("Must start with {'prefix}", "prefix"),
                Placement::Suffix => ("Must end with {'suffix}", "suffix"),
                Placement::Anywhere => ("Must contain {'pattern}", "pattern"),
            };
            failure(placement.name(), template, vec![(name, text(part))])
        }
        RuleKind::Unique => failure("unique", "Must not contain duplicates", vec![]),
        RuleKind::CrossField(operator, other) => {
            let params = vec![("field", text(&fields[other.index].wire_name)), ("operator", text(operator.name()))];
            failure("cross_field", "Must be {operator} {field}", params)
        }
        RuleKind::Any(_) => failure("any", "At least one rule must pass", vec![]),
        RuleKind::Not(rule) => negate(&rule.kind, describe(&rule.kind, fields)),
        // These pass on the errors of others, so their own shows only inside `not`.
        RuleKind::Conditional(..) => failure("conditional", "", vec![]),
        RuleKind::All(_) => failure("all", "", vec![]),
        RuleKind::Each(_) => failure("each", "", vec![]),
        RuleKind::Keys(_) => failure("keys", "", vec![]),
        RuleKind::Custom(_) => failure("custom", "", vec![]),
    }
}

fn negate(rule: &RuleKind, Failure { code, template, mut params }: Failure) -> Failure {
    let template = match (rule, template.strip_prefix("Must ")) {
        (RuleKind::Required, _) => "Must not be provided".to_owned(),
        (RuleKind::Not(_) | RuleKind::MultipleOf(_), _) | (_, None) => "Value is not allowed".to_owned(),
        (_, Some(demand)) => match demand.strip_prefix("not ") {
            Some(forbidden) => format!("Must {forbidden}"),
            None => format!("Must not {demand}"),
        },
    };
    params.retain(|(name, _)| *name != "rule");
    params.insert(0, ("rule", text(code)));
    Failure { code: "not", template, params }
}

fn length_template(length: &Length) -> &'static str {
    match length {
        Length { equal: Some(_), .. } => "Length exactly {equal}",
        Length { min: Some(_), max: Some(_), .. } => "Length between {min} and {max}",
        Length { min: Some(_), .. } => "Length at least {min}",
        Length { .. } => "Length at most {max}",
    }
}

fn range_template(range: &Range) -> String {
    let phrase = |limit: &Option<Limit>, inclusive, exclusive| {
        limit.as_ref().map(|limit| if limit.exclusive { exclusive } else { inclusive })
    };
    let lower = phrase(&range.lower, "at least {min}", "greater than {exclusive_min}");
    let upper = phrase(&range.upper, "at most {max}", "less than {exclusive_max}");
    match range {
        Range { lower: Some(Limit { exclusive: false, .. }), upper: Some(Limit { exclusive: false, .. }) } => {
            "Value between {min} and {max}".to_owned()
        }
        _ => match (lower, upper) {
            (Some(lower), Some(upper)) => format!("Value {lower} and {upper}"),
            _ => format!("Value {}", lower.or(upper).unwrap_or_default()),
        },
    }
}

/// Records the rule's error. The result says whether to stop.
pub fn report(subject: &Subject<'_>, rule: &Rule) -> TokenStream {
    let Failure { code, template, mut params } = describe(&rule.kind, subject.scope.fields);
    let (mut known, mut computed) = (Vec::new(), Vec::new());
    for (name, bound) in rule.kind.bounds() {
        match bound {
            Bound::Literal(value) => known.push((name, number(value))),
            // Its value may be, or may give away, a value that was sent.
            Bound::Expression(expression) if expression.reads_self() => known.push((name, text(&expression.code()))),
            Bound::Expression(expression) => {
                let (bound, code) = (bound_name(name, expression.span), expression.code());
                computed.push(quote_spanned! {at(expression.span)=>
                    .with_param(#name, __fraise::param(__fraise::peel(#bound).inside_options(), #code).spelled())
                });
            }
        }
    }
    known.append(&mut params);
    let (names, values) = (known.iter().map(|(name, _)| name), known.iter().map(|(_, value)| value));
    let (field, code) = (&subject.name, rule.label.code.as_deref().unwrap_or(code));
    let (wording, message) = rule.label.message.as_ref().map_or(("Template", &template), |text| ("Plain", text));
    let wording = Ident::new(wording, Span::call_site());
    let site = quote!(&__fraise::Site(#field, #code, __fraise::#wording(#message), &[#((#names, #values)),*]));
    if computed.is_empty() {
        quote!(__report.fail(#site))
    } else {
        quote!(__report.fail_with(|| __fraise::ValidationError::__from_site(#site) #(#computed)*))
    }
}

/// Records the errors of a user's function below `name`, under the rule's own code and message.
pub fn absorb(name: &TokenStream, errors: &TokenStream, label: &Label) -> TokenStream {
    let changes = relabel(label);
    let relabel = (!changes.is_empty()).then(|| quote!(.__map(|__error| __error #changes)));
    stop_if(&quote!(__report.absorb(#name, #errors #relabel)))
}

/// Method calls that give an error the label's code and message.
pub fn relabel(Label { code, message, .. }: &Label) -> TokenStream {
    let (code, message) = (code.iter(), message.iter());
    quote!(#(.with_code(#code))* #(.with_message(#message))*)
}

fn text(text: &str) -> TokenStream {
    quote!(__fraise::Str(#text))
}

fn number(number: &Number) -> TokenStream {
    if let Some(integer) = number.to_integer().filter(|integer| i128::try_from(integer.magnitude()).is_ok()) {
        let integer = compare::integer_token(integer);
        return quote!(__fraise::Integer(#integer));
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
