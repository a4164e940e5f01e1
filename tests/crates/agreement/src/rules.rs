//! Types, values and rules, as plainly as they can be put.

/// Names a rule, a condition or an entry within one case. Its line of the source starts with it.
pub type Id = usize;

/// A struct with rules. Its fields are named `f0`, `f1` and so on.
pub struct Case {
    pub(crate) fields: Vec<Field>,
    pub(crate) groups: Vec<Group>,
    /// The numbers in its rules lie near this one.
    pub(crate) centre: f64,
    /// Whether the struct has that setting.
    pub allow_dead_rules: bool,
}

pub struct Field {
    pub ty: Type,
    pub rules: Vec<Rule>,
}

#[derive(Clone)]
pub struct Type {
    pub is_optional: bool,
    /// It is optional, and has null as a second absent value.
    pub has_null: bool,
    pub kind: Kind,
}

#[derive(Clone)]
pub enum Kind {
    Bool,
    U8,
    I8,
    NonZeroI8,
    Float(&'static str),
    /// A string that is compared with no other, and so can take rules that need long texts.
    Text,
    /// A string with rules that short texts can meet.
    Word,
    /// A list of tuples of two numbers. Each is a collection of its two fields.
    Rows,
    List(Box<Type>),
    Pair(Box<Type>),
    Set(Box<Type>),
    Map(Box<Type>, Box<Type>),
}

/// One side of a collection.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    /// The elements, or the values of a map.
    Elements,
    /// The keys of a map.
    Keys,
}

/// Every number that occurs is small and a multiple of a power of two, so floats hold it exactly.
#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub enum Value {
    Absent,
    Null,
    Bool(bool),
    Number(f64),
    Text(String),
    Collection { elements: Vec<Value>, keys: Vec<Value> },
}

impl Value {
    pub fn is_provided(&self) -> bool {
        !matches!(self, Value::Absent | Value::Null)
    }
}

pub struct Rule {
    pub id: Id,
    pub demand: Demand,
}

pub enum Demand {
    Required,
    NotNull,
    Present,
    /// A rule that looks at a text alone: how it is written, and what it means.
    Shape(&'static str, fn(&str) -> bool),
    Length {
        unit: &'static str,
        min: Option<usize>,
        max: Option<usize>,
    },
    Range(Vec<(Operator, f64)>),
    MultipleOf(f64),
    EnumValues(Vec<(Id, Value)>),
    Equals(Value),
    Unique,
    /// The rows differ in the field at this position.
    UniqueBy(usize),
    CrossField(Operator, usize),
    Conditional(Condition, Vec<Rule>),
    All(Vec<Rule>),
    Any(Vec<Rule>),
    Not(Box<Rule>),
    Each(Part, Vec<Rule>),
    /// May pass or fail at will.
    Custom,
}

impl Rule {
    pub fn inner(&self) -> &[Rule] {
        match &self.demand {
            Demand::Conditional(_, rules) | Demand::All(rules) | Demand::Any(rules) | Demand::Each(_, rules) => rules,
            Demand::Not(rule) => std::slice::from_ref(rule),
            _ => &[],
        }
    }

    /// Whether `test` is true of this rule or of one inside it.
    pub fn holds(&self, test: fn(&Demand) -> bool) -> bool {
        test(&self.demand) || self.inner().iter().any(|rule| rule.holds(test))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Lt,
    Lte,
    Eq,
    Neq,
    Gte,
    Gt,
}

pub enum Condition {
    IsSome(usize),
    Literal(usize, Operator, Value),
    Fields(usize, Operator, usize),
    Not(Box<Condition>),
    And(Box<[Condition; 2]>),
    Or(Box<[Condition; 2]>),
}

pub struct Group {
    pub id: Id,
    pub kind: GroupKind,
    /// For the last two kinds, the first field is the trigger.
    pub fields: Vec<usize>,
}

#[derive(Clone, Copy)]
pub enum GroupKind {
    OneOf,
    AnyOf,
    AtMostOne,
    ConditionalRequired,
    RequiredIfAbsent,
}
