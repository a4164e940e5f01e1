//! What each rule means for given values.

use crate::rules::{Condition, Demand, Group, GroupKind, Id, Operator, Part, Rule, Value};

/// Judges values by some of the rules of a case.
pub struct Judge<'a> {
    /// The value of each field.
    pub record: &'a [&'a Value],
    /// The rules that are left out.
    pub ignored: &'a [Id],
    /// At the end of this way into the field, `each` and `keys` pass or fail at will.
    pub unchecked: Option<&'a [Part]>,
}

impl Judge<'_> {
    /// Whether `rule` can give `verdict` for `value`.
    pub fn can(&self, verdict: bool, rule: &Rule, value: &Value) -> bool {
        let every = |rules: &[Rule], value, judge: &Judge, every| {
            quantify(every, rules, |rule| judge.can(verdict, rule, value))
        };
        match &rule.demand {
            _ if self.ignored.contains(&rule.id) => true,
            Demand::Required => value.is_provided() == verdict,
            Demand::NotNull => (*value != Value::Null) == verdict,
            Demand::Present => (*value != Value::Absent) == verdict,
            Demand::All(rules) => every(rules, value, self, verdict),
            Demand::Any(rules) => every(rules, value, self, !verdict),
            Demand::Conditional(when, rules) if self.is_true(when) => every(rules, value, self, verdict),
            Demand::Conditional(..) => verdict,
            _ if *value == Value::Absent => verdict,
            _ if *value == Value::Null && !rule.holds(|demand| matches!(demand, Demand::NotNull | Demand::Present)) => {
                verdict
            }
            Demand::Not(inner) => self.can(!verdict, inner, value),
            Demand::Custom => true,
            Demand::Each(..) if self.unchecked == Some(&[]) => true,
            Demand::Each(part, rules) => {
                let unchecked = self.unchecked.and_then(|way| way.strip_prefix(&[*part]));
                let inside = Judge { unchecked, ..*self };
                quantify(verdict, value.members(*part), |member| every(rules, member, &inside, verdict))
            }
            demand => self.passes(demand, value) == verdict,
        }
    }

    fn passes(&self, demand: &Demand, value: &Value) -> bool {
        match (demand, value) {
            (Demand::Shape(_, matches), Value::Text(text)) => matches(text),
            (Demand::Length { unit, min, max }, _) => {
                let length = match (value, *unit) {
                    (Value::Text(text), "bytes") => text.len(),
                    (Value::Text(text), "utf16") => text.encode_utf16().count(),
                    (Value::Text(text), _) => text.chars().count(),
                    _ => value.members(Part::Elements).len(),
                };
                min.is_none_or(|min| length >= min) && max.is_none_or(|max| length <= max)
            }
            (Demand::Range(bounds), _) => {
                bounds.iter().all(|&(operator, bound)| operator.holds(value, &Value::Number(bound)))
            }
            (Demand::MultipleOf(factor), Value::Number(number)) => number % factor == 0.0,
            (Demand::EnumValues(entries), _) => entries.iter().any(|(_, entry)| entry == value),
            (Demand::Equals(expected), _) => value == expected,
            (Demand::Unique, Value::Collection { elements, .. }) => {
                (0..elements.len()).all(|index| !elements[..index].contains(&elements[index]))
            }
            (Demand::UniqueBy(field), Value::Collection { elements, .. }) => {
                let keys = elements.iter().map(|row| row.members(Part::Elements)[*field].clone()).collect();
                self.passes(&Demand::Unique, &Value::Collection { elements: keys, keys: Vec::new() })
            }
            (Demand::CrossField(operator, other), _) => {
                !self.record[*other].is_provided() || operator.holds(value, self.record[*other])
            }
            _ => unreachable!("rules are made to fit their types"),
        }
    }

    pub fn is_true(&self, condition: &Condition) -> bool {
        match condition {
            Condition::IsSome(field) => self.record[*field].is_provided(),
            Condition::Literal(field, operator, literal) => operator.holds(self.record[*field], literal),
            Condition::Fields(left, operator, right) => operator.holds(self.record[*left], self.record[*right]),
            Condition::Not(inner) => !self.is_true(inner),
            Condition::And(parts) => parts.iter().all(|part| self.is_true(part)),
            Condition::Or(parts) => parts.iter().any(|part| self.is_true(part)),
        }
    }

    pub fn passes_group(&self, Group { id, kind, fields }: &Group) -> bool {
        let is_provided = |field: &usize| self.record[*field].is_provided();
        let provided = fields.iter().filter(|field| is_provided(field)).count();
        match kind {
            _ if self.ignored.contains(id) => true,
            GroupKind::OneOf => provided == 1,
            GroupKind::AnyOf => provided >= 1,
            GroupKind::AtMostOne => provided <= 1,
            GroupKind::ConditionalRequired => !is_provided(&fields[0]) || fields[1..].iter().all(is_provided),
            GroupKind::RequiredIfAbsent => is_provided(&fields[0]) || fields[1..].iter().all(is_provided),
        }
    }
}

/// Whether `test` is true of every item, or else of any.
fn quantify<'a, T>(every: bool, items: &'a [T], test: impl Fn(&'a T) -> bool) -> bool {
    if every { items.iter().all(test) } else { items.iter().any(test) }
}

impl Operator {
    fn holds(self, left: &Value, right: &Value) -> bool {
        let order = left.partial_cmp(right).filter(|_| left.is_provided() && right.is_provided());
        order.is_some_and(|order| match self {
            Operator::Lt => order.is_lt(),
            Operator::Lte => order.is_le(),
            Operator::Eq => order.is_eq(),
            Operator::Neq => order.is_ne(),
            Operator::Gte => order.is_ge(),
            Operator::Gt => order.is_gt(),
        })
    }
}

impl Value {
    pub fn members(&self, part: Part) -> &[Value] {
        match (self, part) {
            (Value::Collection { elements, .. }, Part::Elements) => elements,
            (Value::Collection { keys, .. }, Part::Keys) => keys,
            _ => &[],
        }
    }

    /// Whether `test` is true of some value at the end of `way`.
    pub fn holds(&self, way: &[Part], test: &dyn Fn(&Value) -> bool) -> bool {
        match way {
            [] => test(self),
            [part, rest @ ..] => self.members(*part).iter().any(|member| member.holds(rest, test)),
        }
    }
}
