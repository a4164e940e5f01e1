//! The rules on a field.

use super::item::Item;
use super::reader::{Arguments, Reader, Signature, Unnamed};
use super::{advice, condition, spellings, value};
use crate::diagnostics::{listing, nearest};
use crate::model::{
    Bound, Checksum, Custom, Format, Label, Length, Limit, Listed, Literal, Operator, Placement, Range, Rule, RuleKind,
    Unit, When,
};
use crate::pattern::Pattern;

/// How many rules may lie within one another.
const MAX_DEPTH: usize = 32;

const RULES: &[Signature<RuleKind>] = &[
    Signature::new("required", "required", |_, _| Some(RuleKind::Required)),
    Signature::new("pattern", r#"pattern = "^[a-z]+$""#, pattern).main(&["pattern"]),
    Signature::new("regex", "regex(path = *STATIC)", regex).main(&["path"]),
    Signature::new("length", "length(min = 1, max = 100)", length).named(&["min", "max", "equal"]).flags(&[
        "chars",
        "bytes",
        "utf16",
        "graphemes",
    ]),
    Signature::new("range", "range(min = 0, max = 100)", range).named(&[
        "min",
        "max",
        "exclusive_min",
        "exclusive_max",
    ]),
    Signature::new("multiple_of", "multiple_of = 5", multiple_of).main(&["factor"]),
    Signature::new("enum_values", r#"enum_values("draft", "published")"#, enum_values).unnamed(Unnamed::Values),
    Signature::new("checksum", r#"checksum = "luhn""#, checksum).main(&["algorithm"]),
    Signature::new("contains", r#"contains(pattern = "text")"#, spellings::contains).main(&["pattern"]),
    Signature::new("prefix", r#"prefix = "text""#, |r, a| affix(r, a, Placement::Prefix)).main(&["text"]),
    Signature::new("suffix", r#"suffix = "text""#, |r, a| affix(r, a, Placement::Suffix)).main(&["text"]),
    Signature::new("unique", "unique", |_, _| Some(RuleKind::Unique)),
    Signature::new("cross_field", "cross_field(gt = other_field)", cross_field)
        .named(&["lt", "lte", "eq", "neq", "gte", "gt"]),
    Signature::new("conditional", "conditional(when(other_field == true), then(required))", conditional)
        .lists(&["when", "then"])
        .without_own_error(),
    Signature::new("all", "all(required, ascii)", |r, a| inner(r, a).map(RuleKind::All))
        .unnamed(Unnamed::Rules)
        .without_own_error(),
    Signature::new("any", "any(email, phone)", |r, a| inner(r, a).map(RuleKind::Any)).unnamed(Unnamed::Rules),
    Signature::new("not", r#"not(prefix = "admin")"#, not).unnamed(Unnamed::Rules),
    Signature::new("each", "each(length(min = 1))", |r, a| of_parts(r, a).map(RuleKind::Each))
        .unnamed(Unnamed::Rules)
        .without_own_error(),
    Signature::new("keys", "keys(length(min = 1))", |r, a| of_parts(r, a).map(RuleKind::Keys))
        .unnamed(Unnamed::Rules)
        .without_own_error(),
    Signature::new("custom", "custom(function = path)", |r, a| call(r, a).map(RuleKind::Custom))
        .main(&["function"])
        .flags(&["use_context"]),
];

/// Every word that starts a rule on a field.
pub fn names() -> impl Iterator<Item = &'static str> {
    let signatures = RULES.iter().chain(spellings::FIELD_RULES);
    signatures.map(|signature| signature.name).chain(Format::ALL.map(Format::name))
}

/// Reads one rule, or reports why it cannot be read.
fn read(reader: &mut Reader<'_>, item: &Item) -> Option<Rule> {
    reader.mention("field", item);
    if reader.depth >= MAX_DEPTH {
        return reader.fail(item.span(), format!("rules can lie within one another only {MAX_DEPTH} deep"));
    }
    let name = item.name();
    let format = Format::ALL.into_iter().find(|format| format.name() == name);
    let format = format.map(|format| Signature::new(format.name(), format.name(), self::format));
    let mut signatures = RULES.iter().chain(spellings::FIELD_RULES).chain(&format);
    let Some(signature) = signatures.find(|signature| signature.name == name) else {
        return reader.fail(item.span(), advice::unknown_on_field(&name));
    };
    reader.depth += 1;
    let lowered = reader.lower(signature, item);
    reader.depth -= 1;
    lowered.map(|(kind, label)| Rule { kind, label })
}

/// The rules that have no mistake.
pub fn read_each(reader: &mut Reader<'_>, items: &[Item]) -> Vec<Rule> {
    let rules = items.iter().filter_map(|item| read(reader, item)).collect();
    reader.mention_next("field");
    rules
}

fn read_all(reader: &mut Reader<'_>, items: &[Item]) -> Option<Vec<Rule>> {
    let rules = read_each(reader, items);
    (rules.len() == items.len()).then_some(rules)
}

fn inner(reader: &mut Reader<'_>, arguments: &Arguments) -> Option<Vec<Rule>> {
    let rules = read_all(reader, &arguments.unnamed)?;
    if rules.is_empty() { reader.lacks(arguments, "a rule inside it") } else { Some(rules) }
}

fn of_parts(reader: &mut Reader<'_>, arguments: &Arguments) -> Option<Vec<Rule>> {
    let is_map = std::mem::take(&mut reader.is_map);
    let rules = inner(reader, arguments);
    reader.is_map = is_map;
    rules
}

fn not(reader: &mut Reader<'_>, arguments: &mut Arguments) -> Option<RuleKind> {
    let rule = inner(reader, arguments)?.swap_remove(0);
    match arguments.unnamed.get(1) {
        Some(second) => reader.fail(second.span(), "`not` takes one rule; join several with `any(…)` or `all(…)`"),
        None => Some(RuleKind::Not(Box::new(rule))),
    }
}

fn conditional(reader: &mut Reader<'_>, arguments: &mut Arguments) -> Option<RuleKind> {
    let when = reader.list(arguments, "when").and_then(|(tokens, span)| {
        let condition = condition::parse(tokens, span, &mut |ident| reader.named_field(ident));
        Some(When { condition: reader.diagnostics.keep(condition)?, origin: span.into() })
    });
    let then = reader.list(arguments, "then").and_then(|(tokens, _)| read_all(reader, &Item::split(tokens)));
    Some(RuleKind::Conditional(when?, then?))
}

fn pattern(reader: &mut Reader<'_>, arguments: &mut Arguments) -> Option<RuleKind> {
    reader.required(arguments, "pattern", |item| {
        Pattern::compile(&value::text(item)?)
            .map(RuleKind::Pattern)
            .map_err(|error| syn::Error::new(item.span(), error))
    })
}

fn regex(reader: &mut Reader<'_>, arguments: &mut Arguments) -> Option<RuleKind> {
    reader.required(arguments, "path", |item| {
        value::expression(item).map(RuleKind::Regex).map_err(|error| match item.string() {
            Some(_) => {
                syn::Error::new(item.span(), "`regex` takes the path of a regex; for this, use `pattern = \"…\"`")
            }
            None => error,
        })
    })
}

fn length(reader: &mut Reader<'_>, arguments: &mut Arguments) -> Option<RuleKind> {
    fn count(item: &Item) -> syn::Result<Bound> {
        let bound = value::bound(item)?;
        match &bound {
            Bound::Literal(number) if number.to_string().parse::<u64>().is_err() => {
                Err(syn::Error::new(item.span(), "a length is a whole number from 0 to `u64::MAX`"))
            }
            _ => Ok(bound),
        }
    }

    let units = [Unit::Natural, Unit::Bytes, Unit::Utf16, Unit::Graphemes];
    let units: Vec<Unit> =
        units.into_iter().filter(|unit| reader.flag(arguments, unit.name().unwrap_or("chars"))).collect();
    let [min, max, equal] = ["min", "max", "equal"].map(|name| reader.optional(arguments, name, count));
    match ["min", "max", "equal"].map(|name| arguments.item(name).is_some()) {
        [false, false, false] => reader.lacks(arguments, "`min`, `max` or `equal`"),
        [true, _, true] | [_, true, true] => {
            reader.fail(arguments.span(), "give `equal`, or `min` and `max`, not both")
        }
        _ if units.len() > 1 => reader.fail(arguments.span(), "a `length` counts in one unit; write one for each"),
        _ => Some(RuleKind::Length(Length { unit: units.first().copied().unwrap_or(Unit::Natural), min, max, equal })),
    }
}

fn range(reader: &mut Reader<'_>, arguments: &mut Arguments) -> Option<RuleKind> {
    let names = ["min", "exclusive_min", "max", "exclusive_max"];
    if names.iter().all(|name| arguments.item(name).is_none()) {
        return reader.lacks(arguments, "a bound");
    }
    let [min, exclusive_min, max, exclusive_max] = names.map(|name| {
        let bound = reader.optional(arguments, name, value::bound)?;
        Some(Limit { bound, exclusive: name.starts_with("exclusive") })
    });
    let (mut lower, mut upper) = (min.into_iter().chain(exclusive_min), max.into_iter().chain(exclusive_max));
    let first = RuleKind::Range(Range { lower: lower.next(), upper: upper.next() });
    Some(match (lower.next(), upper.next()) {
        (None, None) => first,
        // Two bounds on one side make two rules.
        (lower, upper) => {
            let rule = |kind| Rule { kind, label: arguments.label.clone() };
            let rules = vec![rule(first), rule(RuleKind::Range(Range { lower, upper }))];
            arguments.label = Label::new("range", arguments.span());
            RuleKind::All(rules)
        }
    })
}

fn multiple_of(reader: &mut Reader<'_>, arguments: &mut Arguments) -> Option<RuleKind> {
    reader.required(arguments, "factor", |item| match value::bound(item)? {
        Bound::Literal(factor) if factor.is_negative() || factor.is_zero() => {
            Err(syn::Error::new(item.span(), "`multiple_of` needs a number greater than 0"))
        }
        Bound::Literal(factor) if factor.decimal().is_none() => {
            Err(syn::Error::new(item.span(), "this number has more digits than any type holds"))
        }
        factor => Ok(RuleKind::MultipleOf(factor)),
    })
}

fn enum_values(reader: &mut Reader<'_>, arguments: &mut Arguments) -> Option<RuleKind> {
    if arguments.unnamed.is_empty() {
        return reader.lacks(arguments, "at least one value");
    }
    let mut values: Vec<Listed> = Vec::new();
    let mut seen = std::collections::HashSet::new();
    for item in &arguments.unnamed {
        let Some(value) = reader.diagnostics.keep(value::literal(item)) else { continue };
        let is_text = |value: &Literal| matches!(value, Literal::Text(_));
        let is_integer = |value: &Literal| matches!(value, Literal::Number(number) if number.is_whole());
        let problem = match value.filter(|value| is_text(value) || is_integer(value)) {
            None => "`enum_values` lists string or integer literals".to_owned(),
            Some(value) if values.first().is_some_and(|first| is_text(&first.value) != is_text(&value)) => {
                "`enum_values` lists either strings or integers, not both".to_owned()
            }
            Some(value) if !seen.insert(value.to_string()) => format!("`{value}` is listed twice"),
            Some(value) => {
                values.push(Listed { value, origin: item.span().into() });
                continue;
            }
        };
        reader.diagnostics.error(item.span(), problem);
    }
    Some(RuleKind::EnumValues(values))
}

fn checksum(reader: &mut Reader<'_>, arguments: &mut Arguments) -> Option<RuleKind> {
    reader.required(arguments, "algorithm", |item| {
        let (typed, names) = (value::text(item)?, Checksum::ALL.map(Checksum::name));
        let found = Checksum::ALL.into_iter().find(|checksum| checksum.name() == typed);
        found.map(RuleKind::Checksum).ok_or_else(|| {
            let advice = nearest(&typed, names)
                .map_or_else(|| format!("expected {}", listing(names, "or")), |name| format!("did you mean `{name}`?"));
            syn::Error::new(item.span(), format!("there is no checksum {typed:?}; {advice}"))
        })
    })
}

fn format(_: &mut Reader<'_>, arguments: &mut Arguments) -> Option<RuleKind> {
    Format::ALL.into_iter().find(|format| format.name() == arguments.label.name).map(RuleKind::Format)
}

fn affix(reader: &mut Reader<'_>, arguments: &Arguments, placement: Placement) -> Option<RuleKind> {
    reader.required(arguments, "text", value::text).map(|text| RuleKind::Substring(placement, text))
}

fn cross_field(reader: &mut Reader<'_>, arguments: &mut Arguments) -> Option<RuleKind> {
    let given: Vec<_> = Operator::ALL.iter().filter_map(|&op| Some((op, arguments.item(op.name())?))).collect();
    if given.is_empty() {
        return reader.lacks(arguments, "a comparison");
    }
    let comparisons = given.iter().filter_map(|&(op, item)| Some(RuleKind::CrossField(op, reader.field(item)?)));
    let mut rules: Vec<Rule> = comparisons.map(|kind| Rule { kind, label: arguments.label.clone() }).collect();
    if given.len() == 1 {
        return rules.pop().map(|rule| rule.kind);
    }
    arguments.label = Label::new("cross_field", arguments.span());
    Some(RuleKind::All(rules))
}

/// The `function` and `use_context` of a custom rule.
pub fn call(reader: &mut Reader<'_>, arguments: &Arguments) -> Option<Custom> {
    let use_context = reader.flag(arguments, "use_context");
    if let Some(flag) = arguments.item("use_context").filter(|_| use_context && !reader.has_context) {
        reader.diagnostics.error(flag.span(), "`use_context` needs `#[validate(context = Type)]` on the type");
    }
    Some(Custom { function: reader.required(arguments, "function", value::expression)?, use_context })
}
