//! Writes cases as Rust.

use std::fmt::Write;

use crate::rules::{Case, Condition, Demand, Group, GroupKind, Id, Kind, Operator, Part, Rule, Type, Value};
use crate::search::{Oracle, Reach, combinations};

impl Case {
    /// The struct `Case`, without its `derive`.
    #[must_use]
    pub fn source(&self) -> String {
        let settings = self.allow_dead_rules.then(|| "allow_dead_rules".to_owned());
        let mut source = attribute(settings.into_iter().chain(self.groups.iter().map(group)));
        source.push_str("\nstruct Case {");
        for (index, field) in self.fields.iter().enumerate() {
            write!(source, "{}\nf{index}: {},", attribute(field.rules.iter().map(rule)), ty(&field.ty)).unwrap();
        }
        source + "\n}"
    }

    /// What a line of the source names, counting lines from 1.
    #[must_use]
    pub fn id_at(source: &str, line: usize) -> Option<Id> {
        source.lines().nth(line - 1)?.strip_prefix("/*")?.split('*').next()?.parse().ok()
    }

    /// A function body that panics unless the derived code judges a grid of values as brute force does.
    /// `None` if the case should not compile, or holds a function whose verdict is not known.
    #[must_use]
    pub fn trial(&self, seed: u64) -> Option<String> {
        const RANDOM_VALUES: usize = 6;

        if self
            .fields
            .iter()
            .flat_map(|field| &field.rules)
            .any(|rule| rule.holds(|demand| matches!(demand, Demand::Custom)))
        {
            return None;
        }
        let (oracle, mut rng) = (Oracle::new(self), fastrand::Rng::with_seed(seed));
        let witness = |aim| oracle.witness(&aim, &[], None, Reach::Near);
        let witnesses: Vec<_> = oracle.aims(&[]).into_iter().map(witness).collect::<Option<_>>()?;
        let mut grid: Vec<Vec<&Value>> = Vec::new();
        for (field, universe) in oracle.universe(Reach::Near).iter().enumerate() {
            let mut values = rng.choose_multiple(universe, RANDOM_VALUES);
            values.extend(witnesses.iter().map(|witness| witness[field]));
            values.dedup();
            grid.push(values);
        }
        let mut verdicts = String::new();
        combinations(&grid, &mut |record| {
            verdicts.push(if oracle.is_valid(record) { '1' } else { '0' });
            false
        });

        let mut body =
            format!("#[derive(Debug, fraise::Validate)]{}\nlet mut verdicts = {verdicts:?}.chars();\n", self.source());
        for (index, field) in self.fields.iter().enumerate().rev() {
            let values = joined(grid[index].iter().map(|item| value(item, &field.ty)));
            writeln!(body, "let values: Vec<{}> = vec![{values}];\nfor f{index} in values {{", ty(&field.ty)).unwrap();
        }
        let fields = joined((0..self.fields.len()).map(|index| format!("f{index}: f{index}.clone()")));
        Some(format!(
            "{body}compare({seed}, &Case {{ {fields} }}, verdicts.next() == Some('1'));{}",
            "}".repeat(grid.len())
        ))
    }
}

fn joined(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}

fn attribute(items: impl Iterator<Item = String>) -> String {
    let items = joined(items);
    if items.is_empty() { items } else { format!("\n#[validate({items})]") }
}

fn ty(Type { is_optional, has_null, kind }: &Type) -> String {
    let name = match kind {
        Kind::Bool => "bool".to_owned(),
        Kind::U8 => "u8".to_owned(),
        Kind::I8 => "i8".to_owned(),
        Kind::NonZeroI8 => "std::num::NonZeroI8".to_owned(),
        Kind::Float(name) => (*name).to_owned(),
        Kind::Text | Kind::Word => "String".to_owned(),
        Kind::Rows => "Vec<(u8, u8)>".to_owned(),
        Kind::List(element) => format!("Vec<{}>", ty(element)),
        Kind::Pair(element) => format!("[{}; 2]", ty(element)),
        Kind::Set(element) => format!("std::collections::BTreeSet<{}>", ty(element)),
        Kind::Map(key, value) => format!("std::collections::BTreeMap<{}, {}>", ty(key), ty(value)),
    };
    let name = if *has_null { format!("Option<{name}>") } else { name };
    if *is_optional { format!("Option<{name}>") } else { name }
}

fn value(item: &Value, Type { is_optional, has_null, kind }: &Type) -> String {
    let members = |part, ty| item.members(part).iter().map(move |member| value(member, ty));
    let expression = match (item, kind) {
        (Value::Absent, _) => return "None".to_owned(),
        (Value::Null, _) => return "Some(None)".to_owned(),
        (Value::Number(number), Kind::Float(_)) => format!("\"{number}\".parse().unwrap()"),
        (Value::Number(number), Kind::NonZeroI8) => format!("std::num::NonZeroI8::new({number}).unwrap()"),
        (Value::Text(text), _) => format!("String::from({text:?})"),
        (_, Kind::Rows) => {
            let row = |row: &Value| format!("({})", joined(row.members(Part::Elements).iter().map(literal)));
            format!("vec![{}]", joined(item.members(Part::Elements).iter().map(row)))
        }
        (_, Kind::List(element)) => format!("vec![{}]", joined(members(Part::Elements, element))),
        (_, Kind::Pair(element)) => format!("[{}]", joined(members(Part::Elements, element))),
        (_, Kind::Set(element)) => format!("[{}].into()", joined(members(Part::Elements, element))),
        (_, Kind::Map(key, element)) => {
            let entries = members(Part::Keys, key).zip(members(Part::Elements, element));
            format!("[{}].into()", joined(entries.map(|(key, element)| format!("({key}, {element})"))))
        }
        _ => literal(item),
    };
    let expression = if *has_null { format!("Some({expression})") } else { expression };
    if *is_optional { format!("Some({expression})") } else { expression }
}

fn literal(value: &Value) -> String {
    match value {
        Value::Bool(flag) => flag.to_string(),
        Value::Number(number) => number.to_string(),
        Value::Text(text) => format!("{text:?}"),
        Value::Absent | Value::Null | Value::Collection { .. } => unreachable!("only scalars are written out"),
    }
}

/// Its name in `cross_field`, its symbol, and its name in `range`.
fn spellings(operator: Operator) -> [&'static str; 3] {
    match operator {
        Operator::Lt => ["lt", "<", "exclusive_max"],
        Operator::Lte => ["lte", "<=", "max"],
        Operator::Eq => ["eq", "==", ""],
        Operator::Neq => ["neq", "!=", ""],
        Operator::Gte => ["gte", ">=", "min"],
        Operator::Gt => ["gt", ">", "exclusive_min"],
    }
}

fn rule(this: &Rule) -> String {
    let inner = joined(this.inner().iter().map(rule));
    let text = match &this.demand {
        Demand::Required => "required".to_owned(),
        Demand::NotNull => "not_null".to_owned(),
        Demand::Present => "present".to_owned(),
        Demand::Equals(expected) => format!("equals = {}", literal(expected)),
        Demand::Shape(written, _) => (*written).to_owned(),
        Demand::Length { unit, min, max } => {
            let unit = (!unit.is_empty()).then(|| (*unit).to_owned());
            let ends = [min.map(|min| format!("min = {min}")), max.map(|max| format!("max = {max}"))];
            format!("length({})", joined(unit.into_iter().chain(ends.into_iter().flatten())))
        }
        Demand::Range(bounds) => {
            format!(
                "range({})",
                joined(bounds.iter().map(|(operator, bound)| format!("{} = {bound}", spellings(*operator)[2])))
            )
        }
        Demand::MultipleOf(factor) => format!("multiple_of = {factor}"),
        Demand::EnumValues(entries) => {
            format!(
                "enum_values({})",
                joined(entries.iter().map(|(id, entry)| format!("\n/*{id}*/ {}", literal(entry))))
            )
        }
        Demand::Unique => "unique".to_owned(),
        Demand::UniqueBy(field) => format!("unique(by = {field})"),
        Demand::CrossField(operator, other) => format!("cross_field({} = f{other})", spellings(*operator)[0]),
        Demand::Conditional(when, _) => format!("conditional(when({}), then({inner}))", condition(when)),
        Demand::All(_) => format!("all({inner})"),
        Demand::Any(_) => format!("any({inner})"),
        Demand::Not(_) => format!("not({inner})"),
        Demand::Each(Part::Elements, _) => format!("each({inner})"),
        Demand::Each(Part::Keys, _) => format!("keys({inner})"),
        Demand::Custom => "custom(function = unknown)".to_owned(),
    };
    format!("\n/*{}*/ {text}", this.id)
}

fn condition(this: &Condition) -> String {
    match this {
        Condition::IsSome(field) => format!("f{field}.is_some()"),
        Condition::Literal(field, operator, value) => {
            format!("f{field} {} {}", spellings(*operator)[1], literal(value))
        }
        Condition::Fields(left, operator, right) => format!("f{left} {} f{right}", spellings(*operator)[1]),
        Condition::Not(inner) => format!("!({})", condition(inner)),
        Condition::And(parts) => format!("({} && {})", condition(&parts[0]), condition(&parts[1])),
        Condition::Or(parts) => format!("({} || {})", condition(&parts[0]), condition(&parts[1])),
    }
}

fn group(Group { id, kind, fields }: &Group) -> String {
    let names = |fields: &[usize]| joined(fields.iter().map(|field| format!("f{field}")));
    let (all, trigger, rest) = (names(fields), names(&fields[..1]), names(&fields[1..]));
    let text = match kind {
        GroupKind::OneOf => format!("one_of({all})"),
        GroupKind::AnyOf => format!("any_of({all})"),
        GroupKind::AtMostOne => format!("at_most_one({all})"),
        GroupKind::ConditionalRequired => {
            format!("conditional_required(if_field_present = {trigger}, then_required({rest}))")
        }
        GroupKind::RequiredIfAbsent => format!("required_if_absent(absent_field = {trigger}, then_required({rest}))"),
    };
    format!("\n/*{id}*/ {text}")
}
