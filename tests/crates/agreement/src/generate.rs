//! Makes up cases.

use fastrand::Rng;

use crate::rules::{Case, Condition, Demand, Field, Group, GroupKind, Id, Kind, Operator, Part, Rule, Type, Value};

type Shape = (&'static str, fn(&str) -> bool);

/// Rules that texts of two letters can meet in every combination.
const WORD_SHAPES: &[Shape] = &[
    (r#"pattern = "^[ab]$""#, |text| matches!(text, "a" | "b")),
    (r#"pattern = "^(a|ab|bb)?$""#, |text| matches!(text, "" | "a" | "ab" | "bb")),
    (r#"pattern = "^[ab]{2}$""#, |text| matches!(text, "aa" | "ab" | "ba" | "bb")),
];

const TEXT_SHAPES: &[Shape] = &[
    (r#"pattern = "^(ab)+$""#, |text| !text.is_empty() && text.replace("ab", "").is_empty()),
    (r#"pattern = "^a*b$""#, |text| text.trim_start_matches('a') == "b"),
    (r#"pattern = "^\\d{2,3}$""#, |text| {
        (2..=3).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit())
    }),
    (r#"pattern = "^[éa]{2}$""#, |text| matches!(text, "aa" | "aé" | "éa" | "éé")),
    (r#"pattern = "^é+$""#, |text| !text.is_empty() && text.chars().all(|letter| letter == 'é')),
    (r#"pattern = "^(?=[^a]*a)(?![^b]*b)[\\s\\S]{2}""#, |text| {
        text.contains('a') && !text.contains('b') && text.chars().count() >= 2
    }),
    (r#"pattern = "(?s)^(..)*$""#, |text| text.chars().count() % 2 == 0),
    (r#"prefix = "a""#, |text| text.starts_with('a')),
    (r#"suffix = "b""#, |text| text.ends_with('b')),
    (r#"contains(pattern = "0")"#, |text| text.contains('0')),
    (r#"pattern = "^ *$""#, |text| text.bytes().all(|byte| byte == b' ')),
    ("not_blank", |text| !text.trim().is_empty()),
    ("ascii", str::is_ascii),
    ("alphanumeric", |text| text.bytes().all(|byte| byte.is_ascii_alphanumeric())),
    (r#"checksum = "luhn""#, luhn),
];

const WORDS: &[&str] = &["", "a", "b", "ab", "bb"];
const TEXTS: &[&str] = &["", "a", "ab", "aab", "abab", "é", "éé", "00", "000", "😀"];

const OPERATORS: [Operator; 6] =
    [Operator::Lt, Operator::Lte, Operator::Eq, Operator::Neq, Operator::Gte, Operator::Gt];

fn luhn(text: &str) -> bool {
    let digits = text.chars().filter(|&letter| letter != ' ').rev().map(|letter| letter.to_digit(10));
    digits.collect::<Option<Vec<u32>>>().is_some_and(|digits| {
        let worth = |(index, &digit): (usize, &u32)| if index % 2 == 0 { digit } else { digit * 2 % 10 + digit / 5 };
        digits.len() >= 2 && digits.iter().enumerate().map(worth).sum::<u32>() % 10 == 0
    })
}

impl Case {
    /// The case that `seed` stands for.
    #[must_use]
    pub fn random(seed: u64) -> Case {
        let mut maker = Maker { rng: Rng::with_seed(seed), types: Vec::new(), centre: 0.0, last_id: 0 };
        maker.choose_types();
        let mut fields: Vec<Field> = maker.types.iter().map(|ty| Field { ty: ty.clone(), rules: Vec::new() }).collect();
        for _ in 0..maker.rng.usize(1..=5) {
            // The first field is the most interesting one.
            let field = if maker.rng.bool() { 0 } else { maker.rng.usize(..fields.len()) };
            let rule = maker.rule(&fields[field].ty, field, false, 0);
            fields[field].rules.push(rule);
        }
        maker.add_rivalries(&mut fields);
        let most_groups = if fields.len() > 3 { 3 } else { 1 };
        let groups = (0..maker.rng.usize(..=most_groups)).filter_map(|_| maker.group()).collect();
        Case { fields, groups, centre: maker.centre, allow_dead_rules: maker.rng.u8(..5) == 0 }
    }
}

struct Maker {
    rng: Rng,
    types: Vec<Type>,
    centre: f64,
    last_id: Id,
}

impl Maker {
    fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.rng.usize(..options.len())].clone()
    }

    fn id(&mut self) -> Id {
        self.last_id += 1;
        self.last_id
    }

    /// Few enough values in all to try every combination.
    fn choose_types(&mut self) {
        let integer = |maker: &mut Self| maker.pick(&[Kind::U8, Kind::I8, Kind::NonZeroI8]);
        let float = |maker: &mut Self| Kind::Float(maker.pick(&["f32", "f64"]));
        let kinds = match self.rng.u8(..12) {
            0 => vec![integer(self), integer(self), integer(self)],
            1 => vec![integer(self), Kind::Bool, integer(self), Kind::Bool],
            2 => vec![float(self), integer(self), Kind::Bool],
            3 => vec![float(self), float(self)],
            4 => {
                self.centre = 252.0;
                vec![Kind::U8, if self.rng.bool() { Kind::U8 } else { float(self) }]
            }
            5 => vec![Kind::Text, Kind::Bool],
            6 => vec![Kind::Text],
            7 => vec![Kind::Word, Kind::Word, Kind::Bool],
            8 => vec![Kind::Bool; 5],
            9 => vec![
                Kind::Word,
                Kind::U8,
                Kind::List(Box::new(Type { is_optional: false, has_null: false, kind: Kind::Bool })),
            ],
            _ => vec![self.collection(), self.pick(&[Kind::Bool, Kind::U8])],
        };
        let optional_share = self.rng.u8(1..=4);
        for kind in kinds {
            let is_optional = self.rng.u8(..4) < optional_share;
            self.types.push(Type { is_optional, has_null: is_optional && self.rng.u8(..3) == 0, kind });
        }
    }

    /// Now and then, most pairs of fields must differ, which random rules would never ask.
    fn add_rivalries(&mut self, fields: &mut [Field]) {
        if fields.len() < 4 || self.rng.u8(..4) > 0 {
            return;
        }
        for (index, field) in fields.iter_mut().enumerate() {
            for other in self.comparable(&field.ty.kind, None) {
                if other < index && self.rng.u8(..5) > 0 {
                    field.rules.push(Rule { id: self.id(), demand: Demand::CrossField(Operator::Neq, other) });
                }
            }
        }
    }

    fn collection(&mut self) -> Kind {
        let always = |kind| Box::new(Type { is_optional: false, has_null: false, kind });
        let element = Box::new(Type {
            is_optional: self.rng.u8(..4) == 0,
            has_null: false,
            kind: self.pick(&[Kind::U8, Kind::U8, Kind::Bool, Kind::Word]),
        });
        match self.rng.u8(..9) {
            5 => Kind::Rows,
            0 => Kind::Set(element),
            1 => Kind::Pair(element),
            2 => Kind::Map(always(Kind::Bool), element),
            3 => Kind::Map(always(Kind::U8), always(Kind::Bool)),
            4 => Kind::List(always(Kind::List(always(Kind::Bool)))),
            _ => Kind::List(element),
        }
    }

    fn rules(&mut self, ty: &Type, field: usize, is_member: bool, depth: usize) -> Vec<Rule> {
        (0..self.rng.usize(1..=2)).map(|_| self.rule(ty, field, is_member, depth + 1)).collect()
    }

    fn rule(&mut self, ty: &Type, field: usize, is_member: bool, depth: usize) -> Rule {
        let demand = loop {
            let demand = match self.rng.u8(..if depth < 3 { 40 } else { 27 }) {
                0 | 1 => Some(Demand::Required),
                2 => (self.rng.u8(..4) == 0).then_some(Demand::Custom),
                8..=15 if ty.has_null => Some(if self.rng.bool() { Demand::NotNull } else { Demand::Present }),
                3..=7 => {
                    let others = self.comparable(&ty.kind, if is_member { None } else { Some(field) });
                    let is_plain = !is_member || !matches!(ty.kind, Kind::Word);
                    (is_plain && !others.is_empty())
                        .then(|| Demand::CrossField(self.pick(&OPERATORS), self.pick(&others)))
                }
                8..=26 => self.demand_on(&ty.kind, field, is_member, depth),
                27..=30 => Some(Demand::Conditional(self.condition(0), self.rules(ty, field, is_member, depth))),
                31 => Some(Demand::All(self.rules(ty, field, is_member, depth))),
                32..=35 => Some(Demand::Any((0..2).map(|_| self.rule(ty, field, is_member, depth + 1)).collect())),
                _ => Some(Demand::Not(Box::new(self.rule(ty, field, is_member, depth + 1)))),
            };
            if let Some(demand) = demand {
                break demand;
            }
        };
        Rule { id: self.id(), demand }
    }

    /// A rule for values of this kind only.
    fn demand_on(&mut self, kind: &Kind, field: usize, is_member: bool, depth: usize) -> Option<Demand> {
        let choice = self.rng.u8(..10);
        Some(match kind {
            Kind::Bool if choice < 7 => return None,
            Kind::Bool => Demand::Equals(self.literal(kind, is_member)),
            Kind::Text | Kind::Word | Kind::U8 | Kind::I8 | Kind::NonZeroI8 | Kind::Float(_)
                if self.rng.u8(..10) == 0 =>
            {
                Demand::Equals(self.literal(kind, is_member))
            }
            Kind::Text | Kind::Word if choice < 3 => self.length(kind, is_member),
            Kind::Text if choice < 9 => self.shape(TEXT_SHAPES),
            Kind::Word if choice < 7 => self.shape(WORD_SHAPES),
            Kind::Text | Kind::Word => self.enum_values(kind, is_member),
            Kind::U8 | Kind::I8 | Kind::NonZeroI8 if choice < 2 => self.enum_values(kind, is_member),
            Kind::U8 if choice < 3 && is_member => Demand::MultipleOf(2.0),
            Kind::U8 | Kind::I8 | Kind::NonZeroI8 | Kind::Float(_) if choice < 4 && !is_member => {
                Demand::MultipleOf(self.pick(&[0.5, 1.5, 2.0, 3.0]))
            }
            Kind::U8 | Kind::I8 | Kind::NonZeroI8 | Kind::Float(_) => self.range(is_member),
            _ if choice < 3 => self.length(kind, is_member),
            Kind::Rows => Demand::UniqueBy(self.rng.usize(..2)),
            Kind::Map(key, _) if choice < 5 => Demand::Each(Part::Keys, self.rules(key, field, true, depth)),
            Kind::List(element) | Kind::Pair(element) | Kind::Set(element) | Kind::Map(_, element) => {
                // The prover supposes that there are always enough different collections.
                if choice > 7 && !matches!(element.kind, Kind::List(_)) {
                    Demand::Unique
                } else {
                    Demand::Each(Part::Elements, self.rules(element, field, true, depth))
                }
            }
        })
    }

    fn shape(&mut self, shapes: &[Shape]) -> Demand {
        let (written, matches) = self.pick(shapes);
        Demand::Shape(written, matches)
    }

    fn length(&mut self, kind: &Kind, is_member: bool) -> Demand {
        let (unit, longest) = match kind {
            Kind::Text => (self.pick(&["", "", "bytes", "utf16"]), 4),
            Kind::Word => ("", 2),
            _ => ("", if is_member { 2 } else { 3 }),
        };
        let (min, max) = self.ends(|maker| maker.rng.usize(..=longest));
        Demand::Length { unit, min, max }
    }

    fn range(&mut self, is_member: bool) -> Demand {
        let (min, max) = self.ends(|maker| maker.number(is_member) + if maker.rng.u8(..5) == 0 { 0.5 } else { 0.0 });
        let lower = min.map(|min| (self.pick(&[Operator::Gte, Operator::Gte, Operator::Gt]), min));
        let upper = max.map(|max| (self.pick(&[Operator::Lte, Operator::Lte, Operator::Lt]), max));
        Demand::Range(lower.into_iter().chain(upper).collect())
    }

    /// One end or both, mostly in the right order.
    fn ends<T: PartialOrd>(&mut self, end: impl Fn(&mut Self) -> T) -> (Option<T>, Option<T>) {
        let (first, second) = (end(self), end(self));
        match self.rng.u8(..3) {
            0 => (Some(first), None),
            1 => (None, Some(first)),
            _ if first > second && self.rng.u8(..8) > 0 => (Some(second), Some(first)),
            _ => (Some(first), Some(second)),
        }
    }

    fn number(&mut self, is_member: bool) -> f64 {
        self.centre + f64::from(if is_member { self.rng.i8(0..=2) } else { self.rng.i8(-1..=4) })
    }

    fn literal(&mut self, kind: &Kind, is_member: bool) -> Value {
        match kind {
            Kind::Bool => Value::Bool(self.rng.bool()),
            Kind::Text => Value::Text(self.pick(TEXTS).to_owned()),
            Kind::Word => Value::Text(self.pick(WORDS).to_owned()),
            _ => Value::Number(self.number(is_member)),
        }
    }

    fn enum_values(&mut self, kind: &Kind, is_member: bool) -> Demand {
        let mut entries: Vec<(Id, Value)> = Vec::new();
        for _ in 0..self.rng.usize(1..=3) {
            let value = self.literal(kind, is_member);
            if entries.iter().all(|(_, listed)| *listed != value) {
                entries.push((self.id(), value));
            }
        }
        Demand::EnumValues(entries)
    }

    /// The fields that a value of `kind` can be compared with.
    fn comparable(&self, kind: &Kind, except: Option<usize>) -> Vec<usize> {
        let family = |kind: &Kind| match kind {
            Kind::Bool => Some("bool"),
            Kind::U8 | Kind::I8 | Kind::NonZeroI8 | Kind::Float(_) => Some("number"),
            Kind::Word => Some("word"),
            _ => None,
        };
        let fits = |field: &usize| family(kind).is_some() && family(&self.types[*field].kind) == family(kind);
        (0..self.types.len()).filter(fits).filter(|&field| Some(field) != except).collect()
    }

    fn condition(&mut self, depth: usize) -> Condition {
        let field = self.rng.usize(..self.types.len());
        let kind = self.types[field].kind.clone();
        let others = self.comparable(&kind, Some(field));
        let pair = |maker: &mut Self| Box::new([maker.condition(depth + 1), maker.condition(depth + 1)]);
        match (self.rng.u8(if depth < 2 { 0 } else { 3 }..10), &kind) {
            (0, _) => Condition::And(pair(self)),
            (1, _) => Condition::Or(pair(self)),
            (2, _) => Condition::Not(Box::new(self.condition(depth + 1))),
            (3, _) | (_, Kind::Rows | Kind::List(_) | Kind::Pair(_) | Kind::Set(_) | Kind::Map(..)) => {
                Condition::IsSome(field)
            }
            (4 | 5, _) if !others.is_empty() => Condition::Fields(field, self.pick(&OPERATORS), self.pick(&others)),
            (_, Kind::Bool | Kind::Text) => {
                Condition::Literal(field, self.pick(&[Operator::Eq, Operator::Neq]), self.literal(&kind, false))
            }
            _ => Condition::Literal(field, self.pick(&OPERATORS), self.literal(&kind, false)),
        }
    }

    fn group(&mut self) -> Option<Group> {
        let mut fields: Vec<usize> = (0..self.types.len()).collect();
        self.rng.shuffle(&mut fields);
        fields.truncate(self.rng.usize(2..=3));
        let kinds = [
            GroupKind::OneOf,
            GroupKind::AnyOf,
            GroupKind::AtMostOne,
            GroupKind::ConditionalRequired,
            GroupKind::RequiredIfAbsent,
        ];
        (fields.len() > 1).then(|| Group { id: self.id(), kind: self.pick(&kinds), fields })
    }
}
