//! Hands the model to run time, where `Describe` and the JSON Schema transform write it out.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;

use super::{compare, record, scoped};
use crate::model::{
    Body, Bound, Condition, Expression, Field, FieldRef, FloatType, GroupKind, GroupRule, Input, Kind, Label, Literal,
    Number, Operand, Placement, Presence, Rule, RuleKind, Step,
};
use crate::pattern;

pub fn implementation(input: &Input) -> TokenStream {
    let none = quote!(__fraise::None);
    let records = match &input.body {
        Body::Struct(record) => vec![Fields(&record.fields).record(&none, &record.rules)],
        Body::Enum { variants, rules } => {
            let variants = variants.iter().map(|variant| {
                let key = optional(if let Step::Name(key) = &variant.step { Some(key) } else { None });
                let name = &variant.wire_name;
                let described = quote!(__fraise::Some(__export::Variant { name: #name, key: #key }));
                Fields(&variant.record.fields).record(&described, &variant.record.rules)
            });
            variants.chain([Fields(&[]).record(&none, rules)]).collect()
        }
    };
    let (ident, name) = (&input.ident, input.ident.unraw().to_string());
    let (parameters, arguments, bounds) = input.generics.split_for_impl();
    let implementation = quote! {
        use __fraise::export as __export;

        #[automatically_derived]
        impl #parameters __fraise::Describe for #ident #arguments #bounds {
            fn __records() -> (&'static __fraise::str, __export::Vec<__export::Record>) {
                (#name, __export::vec![#(#records),*])
            }
        }
    };
    scoped(&input.settings, &implementation)
}

struct Fields<'a>(&'a [Field]);

type Arguments = Vec<(&'static str, TokenStream)>;

impl Fields<'_> {
    fn record(&self, variant: &TokenStream, rules: &[GroupRule]) -> TokenStream {
        let fields = self.0.iter().map(|Field { wire_name, step, ty, rules, .. }| {
            let (step, may_be_absent) = (record::step(step), ty.presence != Presence::Always);
            let (limits, rules) = (object(&limits(&ty.kind)), self.rules(rules));
            quote! {
                __export::Field { name: #wire_name, step: #step, may_be_absent: #may_be_absent, limits: #limits, rules: #rules }
            }
        });
        let rules = rules.iter().map(|rule| self.group_rule(rule));
        quote!(__export::Record { variant: #variant, fields: __export::vec![#(#fields),*], rules: __export::vec![#(#rules),*] })
    }

    fn rules(&self, rules: &[Rule]) -> TokenStream {
        let rules = rules.iter().map(|rule| self.rule(rule));
        quote!(__export::vec![#(#rules),*])
    }

    fn rule(&self, Rule { kind, label }: &Rule) -> TokenStream {
        let (name, mut arguments): (&str, Arguments) = match kind {
            RuleKind::Required => ("required", vec![]),
            RuleKind::Pattern(pattern) => ("pattern", vec![("pattern", json(pattern.source()))]),
            RuleKind::Regex(path) => ("regex", vec![("path", json(path.code()))]),
            RuleKind::Length(length) => {
                ("length", length.unit.name().map(|unit| ("unit", json(unit))).into_iter().collect())
            }
            RuleKind::Range(_) => ("range", vec![]),
            RuleKind::MultipleOf(_) => ("multiple_of", vec![]),
            RuleKind::EnumValues(values) => {
                let values = values.iter().map(|listed| literal(&listed.value));
                ("enum", vec![("values", quote!(__export::Value::Array(__export::vec![#(#values),*])))])
            }
            RuleKind::Checksum(checksum) => ("checksum", vec![("algorithm", json(checksum.name()))]),
            RuleKind::Format(format) => (format.name(), vec![]),
            RuleKind::Substring(placement, text) => (placement.name(), vec![("text", json(text))]),
            RuleKind::Unique => ("unique", vec![]),
            RuleKind::CrossField(operator, other) => {
                ("cross_field", vec![("field", json(self.name(*other))), ("operator", json(operator.name()))])
            }
            RuleKind::Conditional(..) => ("conditional", vec![]),
            RuleKind::All(_) => ("all", vec![]),
            RuleKind::Any(_) => ("any", vec![]),
            RuleKind::Not(_) => ("not", vec![]),
            RuleKind::Each(_) => ("each", vec![]),
            RuleKind::Keys(_) => ("keys", vec![]),
            RuleKind::Custom(custom) => ("custom", vec![("function", json(custom.function.code()))]),
        };
        arguments.extend(kind.bounds().into_iter().map(|(name, value)| (name, bound(value))));
        described(name, &arguments, label, &self.detail(kind))
    }

    fn detail(&self, rule: &RuleKind) -> TokenStream {
        let shape = |patterns: &[String], is_exact: bool| quote!(Shape(&[#(#patterns),*], #is_exact));
        match rule {
            RuleKind::Pattern(pattern) => {
                pattern.ecmascript().map_or_else(|| quote!(None), |source| shape(&[source], true))
            }
            RuleKind::Checksum(checksum) => shape(&checksum.shape().patterns, checksum.shape().exact),
            RuleKind::Format(format) => shape(&format.shape().patterns, format.shape().exact),
            RuleKind::Substring(placement, text) => {
                let (start, end) = match placement {
                    Placement::Prefix => ("^", ""),
                    Placement::Suffix => ("", "$"),
                    Placement::Anywhere => ("", ""),
                };
                let compiled = pattern::Pattern::compile(&format!("{start}{}{end}", pattern::escape(text)));
                compiled.map_or_else(|_| quote!(None), |compiled| self.detail(&RuleKind::Pattern(compiled)))
            }
            RuleKind::Conditional(when, rules) => {
                let (condition, rules) = (self.condition(&when.condition), self.rules(rules));
                quote!(Conditional(#condition, #rules))
            }
            _ if rule.inner().is_empty() => quote!(None),
            _ => {
                let rules = self.rules(rule.inner());
                quote!(Inner(#rules))
            }
        }
    }

    fn group_rule(&self, GroupRule { kind, label }: &GroupRule) -> TokenStream {
        let names = |fields: &[FieldRef]| {
            let names = fields.iter().map(|field| self.name(*field));
            json(quote!(&[#(#names),*][..]))
        };
        let dependency = |name, trigger: &FieldRef, required| {
            vec![(name, json(self.name(*trigger))), ("then_required", names(required))]
        };
        let (name, arguments) = match kind {
            GroupKind::OneOf { fields, .. } => ("one_of", vec![("fields", names(fields))]),
            GroupKind::AnyOf(fields) => ("any_of", vec![("fields", names(fields))]),
            GroupKind::AtMostOne(fields) => ("at_most_one", vec![("fields", names(fields))]),
            GroupKind::ConditionalRequired { trigger, required } => {
                ("conditional_required", dependency("if_field_present", trigger, required))
            }
            GroupKind::RequiredIfAbsent { trigger, required } => {
                ("required_if_absent", dependency("absent_field", trigger, required))
            }
            GroupKind::Custom { call, .. } => ("custom", vec![("function", json(call.function.code()))]),
        };
        described(name, &arguments, label, &quote!(None))
    }

    fn condition(&self, condition: &Condition) -> TokenStream {
        let list = |parts: &[Condition]| {
            let parts = parts.iter().map(|part| self.condition(part));
            quote!((__export::vec![#(#parts),*]))
        };
        let (variant, contents) = match condition {
            Condition::Provided(field) => {
                let name = self.name(*field);
                (quote!(Condition::Provided), quote!((#name)))
            }
            Condition::Compare { field, operator, operand } => {
                let (code, value) = match operand {
                    Operand::Literal(Literal::Number(value)) if exact_number(value).is_none() => {
                        (value.to_string(), optional(None::<u8>))
                    }
                    Operand::Literal(value) => (value.to_string(), optional(Some(literal(value)))),
                    Operand::Field(other) => (self.name(*other).to_owned(), optional(None::<u8>)),
                    Operand::Variant(pattern) if pattern.code().ends_with('}') => {
                        (pattern.code(), optional(None::<u8>))
                    }
                    Operand::Variant(code) | Operand::Constant(code) => (code.code(), evaluate(code)),
                };
                let (name, symbol) = (self.name(*field), operator.symbol());
                (quote!(Condition::Compare), quote!((#name, #symbol, __export::Operand { code: #code, value: #value })))
            }
            Condition::Not(inner) => {
                let inner = self.condition(inner);
                (quote!(not), quote!((#inner)))
            }
            Condition::And(parts) => (quote!(Condition::And), list(parts)),
            Condition::Or(parts) => (quote!(Condition::Or), list(parts)),
        };
        quote!(__export::#variant #contents)
    }

    fn name(&self, field: FieldRef) -> &str {
        &self.0[field.index].wire_name
    }
}

fn described(name: &str, arguments: &Arguments, label: &Label, detail: &TokenStream) -> TokenStream {
    let (arguments, message, code) =
        (object(arguments), optional(label.message.as_ref()), optional(label.code.as_ref()));
    quote! {
        __export::Rule { name: #name, arguments: #arguments, message: #message, code: #code, detail: __export::Detail::#detail }
    }
}

fn limits(kind: &Kind) -> Arguments {
    match kind {
        Kind::Integer(ty) => {
            let ends = [("minimum", ty.min()), ("maximum", ty.max())];
            let stated = ends.into_iter().filter(|(_, end)| u16::try_from(end.magnitude()).is_ok());
            stated.map(|(keyword, end)| (keyword, number(&end.into()))).collect()
        }
        Kind::List { length: Some(length), .. } => vec![("minItems", json(length)), ("maxItems", json(length))],
        _ => Vec::new(),
    }
}

fn object(entries: &Arguments) -> TokenStream {
    if entries.is_empty() {
        return quote!(__export::Value::Null);
    }
    let entries = entries.iter().map(|(name, value)| quote!((#name, #value)));
    quote!(__export::object([#(#entries),*]))
}

fn optional(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(__fraise::None), |value| quote!(__fraise::Some(#value)))
}

fn json(value: impl ToTokens) -> TokenStream {
    quote!(__export::json(#value))
}

fn literal(literal: &Literal) -> TokenStream {
    match literal {
        Literal::Bool(value) => json(value),
        Literal::Number(value) => number(value),
        Literal::Text(value) => json(value),
    }
}

/// A JSON number, or a string where readers would round that.
fn number(number: &Number) -> TokenStream {
    exact_number(number).unwrap_or_else(|| json(number.to_string()))
}

fn exact_number(number: &Number) -> Option<TokenStream> {
    let (text, float) = (number.to_string(), number.to_float(FloatType::F64));
    let integer = text.parse::<u64>().map(json).or_else(|_| text.parse::<i64>().map(json));
    let is_exact = Number::parse(&format!("{float:e}")).as_ref() == Some(number);
    integer.ok().or_else(|| is_exact.then(|| quote!(__export::Value::from(#float))))
}

fn bound(bound: &Bound) -> TokenStream {
    match bound {
        Bound::Literal(value) => number(value),
        Bound::Expression(expression) => {
            let (value, code) = (evaluate(expression), expression.code());
            quote!(__export::bound(#value, #code))
        }
    }
}

/// The JSON form of Rust code, unless the code makes sense only beside a value.
fn evaluate(expression: &Expression) -> TokenStream {
    if compare::converts(&expression.tokens) || expression.reads_self() {
        return quote!(__fraise::None);
    }
    let value = compare::evaluate(expression, None);
    quote!(__export::probe(&#value).json_form())
}
