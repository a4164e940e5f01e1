//! The rules on a field.

use super::reader::{self, Arguments, Reader, Signature, Unnamed};
use super::{advice, spellings};
use crate::diagnostics::{listing, nearest};
use crate::model::arguments::{self, ANY_NUMBER, COUNT, Check, FACTOR, LENGTH_BOUNDS, MAX_DEPTH, RANGE_BOUNDS};
use crate::model::{Bound, Checksum, Custom, Format, Operator, Placement, Rule, RuleKind, Unit, When};
use crate::pattern::Pattern;
use crate::tokens::item::Item;
use crate::tokens::{condition, value};

const RULES: &[Signature<RuleKind>] = &[
    Signature::new("required", "required", |_, _| Some(RuleKind::Required)),
    Signature::new("pattern", r#"pattern = "^[a-z]+$""#, pattern).main(&["pattern"]),
    Signature::new("regex", "regex(path = *STATIC)", regex).main(&["path"]),
    Signature::new("length", "length(min = 1, max = 100)", length).named(&LENGTH_BOUNDS).flags(&[
        "chars",
        "bytes",
        "utf16",
        "graphemes",
    ]),
    Signature::new("range", "range(min = 0, max = 100)", range).named(&RANGE_BOUNDS),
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
pub fn names() -> Vec<&'static str> {
    [
        reader::names(RULES),
        reader::names(spellings::FIELD_RULES),
        Format::ALL.iter().map(|format| format.name()).collect(),
    ]
    .concat()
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

fn bound(reader: &mut Reader<'_>, item: &Item, name: &str, check: Check) -> Option<Bound> {
    let bound = reader.diagnostics.keep(value::bound(item))?;
    match if let Bound::Literal(number) = &bound { check(number) } else { Ok(()) } {
        Ok(()) => Some(bound),
        Err(flaw) => reader.fail(item.span(), format!("`{name}` {flaw}")),
    }
}

/// The bounds of these names, unless one has a mistake.
fn bounds<const N: usize>(
    reader: &mut Reader<'_>,
    arguments: &Arguments,
    names: [&str; N],
    check: Check,
) -> Option<[Option<Bound>; N]> {
    let before = reader.diagnostics.count();
    let bounds = names.map(|name| bound(reader, arguments.item(name)?, name, check));
    (reader.diagnostics.count() == before).then_some(bounds)
}

fn length(reader: &mut Reader<'_>, arguments: &mut Arguments) -> Option<RuleKind> {
    let mut units = Unit::ALL.to_vec();
    units.retain(|unit| reader.flag(arguments, unit.word()));
    let bounds = bounds(reader, arguments, LENGTH_BOUNDS, COUNT)?;
    if units.len() > 1 {
        return reader.fail(arguments.span(), "a `length` counts in one unit; write one for each");
    }
    let length = arguments::length(units.pop().unwrap_or(Unit::Natural), bounds);
    length.map_or_else(|flaw| reader.refuse(arguments, flaw), Some)
}

fn range(reader: &mut Reader<'_>, arguments: &mut Arguments) -> Option<RuleKind> {
    let range = arguments::range(bounds(reader, arguments, RANGE_BOUNDS, ANY_NUMBER)?, &arguments.label);
    range.map_or_else(|flaw| reader.refuse(arguments, flaw), Some)
}

fn multiple_of(reader: &mut Reader<'_>, arguments: &mut Arguments) -> Option<RuleKind> {
    let factor = reader.required_item(arguments, "factor")?;
    bound(reader, factor, "multiple_of", FACTOR).map(RuleKind::MultipleOf)
}

fn enum_values(reader: &mut Reader<'_>, arguments: &mut Arguments) -> Option<RuleKind> {
    if arguments.unnamed.is_empty() {
        return reader.lacks(arguments, "at least one value");
    }
    let mut entries = Vec::new();
    for item in &arguments.unnamed {
        entries.push((reader.diagnostics.keep(value::literal(item))?, item.span().into()));
    }
    let listed = arguments::enum_values(entries);
    listed.map_or_else(|(origin, flaw)| reader.fail(origin.span, format!("`enum_values` {flaw}")), Some)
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
    let mut comparisons = Vec::new();
    for operator in Operator::ALL {
        if let Some(other) = arguments.item(operator.name()) {
            comparisons.push(RuleKind::CrossField(operator, reader.field(other)?));
        }
    }
    match comparisons.len() {
        0 => reader.lacks(arguments, "a comparison"),
        1 => comparisons.pop(),
        _ => Some(arguments::several(comparisons, &arguments.label)),
    }
}

/// The `function` and `use_context` of a custom rule.
pub fn call(reader: &mut Reader<'_>, arguments: &Arguments) -> Option<Custom> {
    let use_context = reader.flag(arguments, "use_context");
    if let Some(flag) = arguments.item("use_context").filter(|_| use_context && !reader.has_context) {
        reader.diagnostics.error(flag.span(), "`use_context` needs `#[validate(context = Type)]` on the type");
    }
    Some(Custom { function: reader.required(arguments, "function", value::expression)?, use_context })
}
