//! The rules, with what each of them means.

use std::fmt::{self, Display};
use std::rc::Rc;

use proc_macro2::{Ident, Span, TokenStream};

use super::{Checksum, Condition, FieldRef, Format, Number, Operator, Unit};
use crate::diagnostics::Origin;
use crate::pattern::Pattern;

/// A rule on a field, an element or a key.
#[derive(Clone, Debug)]
pub struct Rule {
    pub kind: RuleKind,
    pub label: Label,
}

/// How the user wrote a rule, and how its error should read.
#[derive(Clone, Debug)]
pub struct Label {
    /// The name for compile errors, in the user's spelling: `length`, `must_match`, `minLength`.
    pub name: String,
    pub origin: Origin,
    /// Replaces the default message.
    pub message: Option<String>,
    /// Replaces the default code.
    pub code: Option<String>,
}

impl Label {
    /// A label that keeps the default message and code.
    pub fn new(name: impl Into<String>, origin: impl Into<Origin>) -> Self {
        Label { name: name.into(), origin: origin.into(), message: None, code: None }
    }
}

/// What a rule demands.
///
/// An absent value fails `Required`, and passes every other rule but `All`, `Any` and
/// `Conditional`, which ask their inner rules. In particular it passes `Not`.
#[derive(Clone, Debug)]
pub enum RuleKind {
    Required,
    Pattern(Rc<Pattern>),
    /// A run-time regex of the user's.
    Regex(Expression),
    Length(Length),
    Range(Range),
    /// A literal is positive. On a float it divides the value's shortest decimal text.
    MultipleOf(Bound),
    /// At least one value, and none twice; all strings or all integers.
    EnumValues(Vec<Listed>),
    Checksum(Checksum),
    Format(Format),
    /// Plain text that the value holds.
    Substring(Placement, String),
    /// No two elements are equal. Two absent elements are; two NaNs are not.
    Unique,
    /// Passes if either side is absent, and fails if either is NaN.
    CrossField(Operator, FieldRef),
    Conditional(When, Vec<Rule>),
    All(Vec<Rule>),
    Any(Vec<Rule>),
    Not(Box<Rule>),
    /// Rules for each element, or each value of a map.
    Each(Vec<Rule>),
    Keys(Vec<Rule>),
    Custom(Custom),
}

impl RuleKind {
    /// The rules directly inside this one.
    pub fn inner(&self) -> &[Rule] {
        match self {
            RuleKind::Conditional(_, rules)
            | RuleKind::All(rules)
            | RuleKind::Any(rules)
            | RuleKind::Each(rules)
            | RuleKind::Keys(rules) => rules,
            RuleKind::Not(rule) => std::slice::from_ref(rule),
            _ => &[],
        }
    }

    /// The rule's own numeric arguments, by name.
    pub fn bounds(&self) -> Vec<(&'static str, &Bound)> {
        let mut bounds = Vec::new();
        match self {
            RuleKind::Length(Length { min, max, equal, .. }) => {
                for (name, bound) in [("min", min), ("max", max), ("equal", equal)] {
                    bounds.extend(bound.as_ref().map(|bound| (name, bound)));
                }
            }
            RuleKind::Range(range) => {
                for (name, _, bound) in range.comparisons() {
                    bounds.push((name, bound));
                }
            }
            RuleKind::MultipleOf(factor) => bounds.push(("factor", factor)),
            _ => {}
        }
        bounds
    }
}

/// The `when(…)` of a conditional rule.
#[derive(Clone, Debug)]
pub struct When {
    pub condition: Condition,
    pub origin: Origin,
}

/// Inclusive bounds on a length. At least one is set, and a literal is a whole number that fits `u64`.
#[derive(Clone, Debug)]
pub struct Length {
    pub unit: Unit,
    pub min: Option<Bound>,
    pub max: Option<Bound>,
    /// Excludes `min` and `max`.
    pub equal: Option<Bound>,
}

impl Length {
    /// The least and the greatest length.
    pub fn ends(&self) -> (Option<&Bound>, Option<&Bound>) {
        let equal = self.equal.as_ref();
        (equal.or(self.min.as_ref()), equal.or(self.max.as_ref()))
    }

    /// As [`Range::comparisons`]. `equal` gives two.
    pub fn comparisons(&self) -> Vec<(&'static str, Operator, &Bound)> {
        let mut comparisons = Vec::new();
        let bounds = [
            ("min", Operator::Gte, &self.min),
            ("equal", Operator::Gte, &self.equal),
            ("max", Operator::Lte, &self.max),
            ("equal", Operator::Lte, &self.equal),
        ];
        for (name, operator, bound) in bounds {
            if let Some(bound) = bound {
                comparisons.push((name, operator, bound));
            }
        }
        comparisons
    }
}

/// Bounds on a value. At least one is set.
///
/// An integer is compared with a literal exactly, so `min = 0.5` means 1 or more. A float is
/// compared with the nearest value of its own type. NaN fails every bound.
#[derive(Clone, Debug)]
pub struct Range {
    pub lower: Option<Limit>,
    pub upper: Option<Limit>,
}

impl Range {
    /// Each bound with its argument's name, and the comparison that a valid value passes.
    pub fn comparisons(&self) -> Vec<(&'static str, Operator, &Bound)> {
        let mut comparisons = Vec::new();
        match &self.lower {
            Some(Limit { bound, exclusive: true }) => comparisons.push(("exclusive_min", Operator::Gt, bound)),
            Some(Limit { bound, exclusive: false }) => comparisons.push(("min", Operator::Gte, bound)),
            None => {}
        }
        match &self.upper {
            Some(Limit { bound, exclusive: true }) => comparisons.push(("exclusive_max", Operator::Lt, bound)),
            Some(Limit { bound, exclusive: false }) => comparisons.push(("max", Operator::Lte, bound)),
            None => {}
        }
        comparisons
    }
}

/// One end of a range.
#[derive(Clone, Debug)]
pub struct Limit {
    pub bound: Bound,
    pub exclusive: bool,
}

/// A number, or Rust code that gives one.
#[derive(Clone, Debug)]
pub enum Bound {
    Literal(Number),
    Expression(Expression),
}

/// Rust code that the macro passes on without knowing its value.
#[derive(Clone, Debug)]
pub struct Expression {
    pub tokens: TokenStream,
    /// The first token.
    pub span: Span,
}

impl Expression {
    /// Whether the code's value depends on the input.
    pub fn reads_self(&self) -> bool {
        let code = self.tokens.to_string().replace("self ::", "").replace("self::", "");
        code.split(|c: char| c != '_' && !c.is_alphanumeric()).any(|word| word == "self")
    }

    /// The code for people to read. Tokens print with spaces that vary between compilers.
    pub fn code(&self) -> String {
        self.tokens.to_string().replace(" :: ", "::").replace(":: ", "::").replace(" (", "(")
    }
}

/// A value written out.
#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    Bool(bool),
    Number(Number),
    Text(String),
}

impl Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Literal::Bool(value) => value.fmt(f),
            Literal::Number(number) => number.fmt(f),
            Literal::Text(text) => write!(f, "{text:?}"),
        }
    }
}

/// An entry of `enum_values`.
#[derive(Clone, Debug)]
pub struct Listed {
    pub value: Literal,
    pub origin: Origin,
}

/// Where in the value a text must stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    Prefix,
    Suffix,
    Anywhere,
}

impl Placement {
    /// The name of the rule.
    pub fn name(self) -> &'static str {
        match self {
            Placement::Prefix => "prefix",
            Placement::Suffix => "suffix",
            Placement::Anywhere => "contains",
        }
    }
}

/// A call to a function of the user's.
#[derive(Clone, Debug)]
pub struct Custom {
    pub function: Expression,
    pub use_context: bool,
}

/// A rule on a struct or a variant.
#[derive(Clone, Debug)]
pub struct GroupRule {
    pub kind: GroupKind,
    pub label: Label,
}

/// What a group rule demands. No list of fields is empty or repeats a field.
#[derive(Clone, Debug)]
pub enum GroupKind {
    OneOf { fields: Vec<FieldRef>, enum_name: Option<Ident> },
    AnyOf(Vec<FieldRef>),
    AtMostOne(Vec<FieldRef>),
    ConditionalRequired { trigger: FieldRef, required: Vec<FieldRef> },
    RequiredIfAbsent { trigger: FieldRef, required: Vec<FieldRef> },
    Custom { call: Custom, skip_on_field_errors: bool },
}

impl GroupKind {
    /// The fields that the rule names, a trigger first.
    pub fn members(&self) -> Vec<FieldRef> {
        match self {
            GroupKind::OneOf { fields, .. } | GroupKind::AnyOf(fields) | GroupKind::AtMostOne(fields) => fields.clone(),
            GroupKind::ConditionalRequired { trigger, required }
            | GroupKind::RequiredIfAbsent { trigger, required } => [std::slice::from_ref(trigger), required].concat(),
            GroupKind::Custom { .. } => Vec::new(),
        }
    }
}
