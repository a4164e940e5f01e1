//! Lowers the rules on a field.

use super::arguments::{Arguments, label};
use super::condition;
use super::owner::Owner;
use super::written::{self, Wording, Written};
use crate::diagnostics::Diagnostics;
use crate::model::arguments::{self, ANY_NUMBER, COUNT, Check, FACTOR, LENGTH_BOUNDS, MAX_DEPTH, RANGE_BOUNDS};
use crate::model::schema::{Value, ValueKind};
use crate::model::{Bound, Checksum, Format, Label, Literal, Operator, Placement, Rule, RuleKind, Unit, When};

type Lower = fn(&mut Lowering<'_, '_>, &Arguments<'_>) -> Option<RuleKind>;

/// The rules with named arguments, but for the formats, which have none.
const SIGNATURES: &[(&str, &[&str], Lower)] = &[
    ("required", &[], |_, _| Some(RuleKind::Required)),
    ("unique", &[], |_, _| Some(RuleKind::Unique)),
    ("pattern", &["pattern"], |it, arguments| pattern(arguments, it.owner.diagnostics)),
    ("length", &["min", "max", "equal", "unit"], |it, arguments| length(arguments, it.owner.diagnostics)),
    ("range", &RANGE_BOUNDS, |it, arguments| range(arguments, it.owner.diagnostics)),
    ("multiple_of", &["factor"], |it, arguments| {
        Some(RuleKind::MultipleOf(bound(
            arguments.require("factor", it.owner.diagnostics)?,
            "multiple_of",
            FACTOR,
            it.owner.diagnostics,
        )?))
    }),
    ("enum", &["values"], |it, arguments| listed(arguments, it.owner.diagnostics)),
    ("checksum", &["algorithm"], |it, arguments| {
        let algorithms = Checksum::ALL.map(|checksum| (checksum.name(), checksum));
        arguments.choice("algorithm", &algorithms, it.owner.diagnostics).map(RuleKind::Checksum)
    }),
    ("contains", &["text"], |it, arguments| it.substring(Placement::Anywhere, arguments)),
    ("prefix", &["text"], |it, arguments| it.substring(Placement::Prefix, arguments)),
    ("suffix", &["text"], |it, arguments| it.substring(Placement::Suffix, arguments)),
    ("cross_field", &["field", "operator"], |it, arguments| it.cross_field(arguments)),
    ("conditional", &["condition", "then_rules"], |it, arguments| it.conditional(arguments)),
];

/// The rules whose value is more rules.
const COMBINATORS: [&str; 5] = ["all", "any", "not", "each", "keys"];

pub fn names() -> impl Iterator<Item = &'static str> {
    SIGNATURES.iter().map(|(name, ..)| *name).chain(COMBINATORS).chain(Format::ALL.map(Format::name))
}

/// The rules for a field, without those that have a mistake.
pub fn lower_all(owner: &mut Owner<'_>, rules: &[Written<'_>]) -> Vec<Rule> {
    let mut lowering = Lowering { owner, depth: 0 };
    rules.iter().filter_map(|rule| lowering.rule(rule)).collect()
}

struct Lowering<'a, 'o> {
    owner: &'a mut Owner<'o>,
    depth: usize,
}

impl Lowering<'_, '_> {
    /// `None` after a mistake, and for a rule that is switched off: `required = false`.
    fn rule(&mut self, rule: &Written<'_>) -> Option<Rule> {
        if self.depth >= MAX_DEPTH {
            return self.refuse(rule, &format!("is too deep: rules can lie within one another only {MAX_DEPTH} deep"));
        }
        if rule.is_group_rule() {
            return self.refuse(rule, "is about several fields, so it cannot stand inside a field's rule");
        }
        if COMBINATORS.contains(&rule.name) {
            return self.combinator(rule);
        }
        let signature = SIGNATURES.iter().find(|(name, ..)| *name == rule.name);
        let names = signature.map_or(&[][..], |(_, names, _)| names);
        if names.is_empty() && matches!(rule.value, Some(Value { kind: ValueKind::Bool(false), .. })) {
            return None;
        }
        let arguments = Arguments::read(rule, names, self.owner.diagnostics)?;
        let kind = match signature {
            Some((.., lower)) => lower(self, &arguments)?,
            None => RuleKind::Format(Format::ALL.into_iter().find(|format| format.name() == rule.name)?),
        };
        Some(Rule { kind, label: arguments.label })
    }

    fn refuse<T>(&mut self, rule: &Written<'_>, predicate: &str) -> Option<T> {
        self.owner.diagnostics.error_at(rule.origin, format_args!("`{}` {predicate}", rule.name));
        None
    }

    /// The rules in `value`, if it has some and none has a mistake.
    fn inner(&mut self, value: &Value, wording: &Wording<'_>) -> Option<Vec<Rule>> {
        let before = self.owner.diagnostics.count();
        self.depth += 1;
        let written = written::rules(value, wording, self.owner.diagnostics);
        let rules: Vec<Rule> = written.iter().filter_map(|rule| self.rule(rule)).collect();
        self.depth -= 1;
        if rules.is_empty() && self.owner.diagnostics.count() == before {
            self.owner.diagnostics.error_at(&value.origin, "expected at least one rule here");
        }
        (self.owner.diagnostics.count() == before).then_some(rules)
    }

    /// The rules in `value` as one, which all of them must pass.
    fn joined(&mut self, value: &Value) -> Option<Rule> {
        let rules = self.inner(value, &Wording::default())?;
        Some(match <[Rule; 1]>::try_from(rules) {
            Ok([rule]) => rule,
            Err(rules) => Rule { kind: RuleKind::All(rules), label: Label::new("all", value.origin.clone()) },
        })
    }

    /// `any` and `not` raise their own errors. The others hand their wording down.
    fn combinator(&mut self, rule: &Written<'_>) -> Option<Rule> {
        let Some(value) = rule.value else { return self.refuse(rule, "needs rules as its value") };
        let kind = match (rule.name, &value.kind) {
            ("any", ValueKind::List(options)) if !options.is_empty() => {
                let options: Vec<_> = options.iter().map(|option| self.joined(option)).collect();
                RuleKind::Any(options.into_iter().collect::<Option<_>>()?)
            }
            ("any", _) => return self.refuse(rule, "needs a list of rules, of which one must pass"),
            ("not", _) => RuleKind::Not(Box::new(self.joined(value)?)),
            ("each", _) => RuleKind::Each(self.inner(value, &rule.wording)?),
            ("keys", _) => RuleKind::Keys(self.inner(value, &rule.wording)?),
            _ => RuleKind::All(self.inner(value, &rule.wording)?),
        };
        Some(Rule { kind, label: label(rule, &rule.wording) })
    }

    fn substring(&mut self, placement: Placement, arguments: &Arguments<'_>) -> Option<RuleKind> {
        Some(RuleKind::Substring(placement, arguments.text("text", self.owner.diagnostics)?.into()))
    }

    fn cross_field(&mut self, arguments: &Arguments<'_>) -> Option<RuleKind> {
        let operators = Operator::ALL.map(|operator| (operator.name(), operator));
        let operator = arguments.choice("operator", &operators, self.owner.diagnostics);
        let other = arguments.require("field", self.owner.diagnostics)?;
        let other = self.owner.field("field", other)?;
        Some(RuleKind::CrossField(operator?, other))
    }

    fn conditional(&mut self, arguments: &Arguments<'_>) -> Option<RuleKind> {
        let when = arguments.require("condition", self.owner.diagnostics).and_then(|written| {
            Some(When { condition: condition::parse(self.owner, written)?, origin: written.origin.clone() })
        });
        let rules = arguments.require("then_rules", self.owner.diagnostics)?;
        let rules = self.inner(rules, &arguments.wording)?;
        Some(RuleKind::Conditional(when?, rules))
    }
}

fn pattern(arguments: &Arguments<'_>, diagnostics: &mut Diagnostics) -> Option<RuleKind> {
    arguments.require("pattern", diagnostics)?.pattern(diagnostics).map(RuleKind::Pattern)
}

fn bound(value: &Value, name: &str, check: Check, diagnostics: &mut Diagnostics) -> Option<Bound> {
    if matches!(&value.kind, ValueKind::Object(entries) if entries.iter().any(|entry| entry.key == "expression")) {
        let problem =
            format_args!("this `{name}` stands for Rust code, which a rule file cannot hold; write its number");
        diagnostics.error_at(&value.origin, problem);
        return None;
    }
    value.number(name, check, diagnostics).map(Bound::Literal)
}

/// The bounds of these names, unless one has a mistake.
fn bounds<const N: usize>(
    arguments: &Arguments<'_>,
    names: [&str; N],
    check: Check,
    diagnostics: &mut Diagnostics,
) -> Option<[Option<Bound>; N]> {
    let before = diagnostics.count();
    let bounds = names.map(|name| bound(arguments.get(name)?, name, check, diagnostics));
    (diagnostics.count() == before).then_some(bounds)
}

fn length(arguments: &Arguments<'_>, diagnostics: &mut Diagnostics) -> Option<RuleKind> {
    let units = Unit::ALL.map(|unit| (unit.word(), unit));
    let unit =
        if arguments.get("unit").is_some() { arguments.choice("unit", &units, diagnostics)? } else { Unit::Natural };
    let length = arguments::length(unit, bounds(arguments, LENGTH_BOUNDS, COUNT, diagnostics)?);
    length.map_or_else(|flaw| arguments.refuse(flaw, diagnostics), Some)
}

fn range(arguments: &Arguments<'_>, diagnostics: &mut Diagnostics) -> Option<RuleKind> {
    let range = arguments::range(bounds(arguments, RANGE_BOUNDS, ANY_NUMBER, diagnostics)?, &arguments.label);
    range.map_or_else(|flaw| arguments.refuse(flaw, diagnostics), Some)
}

fn listed(arguments: &Arguments<'_>, diagnostics: &mut Diagnostics) -> Option<RuleKind> {
    let literal = |value: &Value| match &value.kind {
        ValueKind::Text(text) => Some(Literal::Text(text.clone())),
        _ => value.as_number().cloned().map(Literal::Number),
    };
    let entries = arguments.list("values", diagnostics)?.iter().map(|value| (literal(value), value.origin.clone()));
    let listed = arguments::enum_values(entries.collect());
    listed.map_err(|(origin, flaw)| diagnostics.error_at(&origin, format_args!("`enum` {flaw}"))).ok()
}
