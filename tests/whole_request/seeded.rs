//! Breaks some places of valid bodies, and demands exactly their paths.
//!
//! `FRAISE_DUMP=FILE` also writes each body with its paths, for `scripts/zod/run` to compare with zod's.
#![allow(clippy::redundant_closure_for_method_calls, reason = "a method is not general over the lifetime of its type")]

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fmt::Write;

use fastrand::Rng;
use fraise::{Maybe, Validate, from_json};
use serde::Deserialize;
use serde_json::{Map, Value, json};

use crate::{Item, common};

#[derive(Deserialize, Validate)]
#[serde(rename_all = "camelCase")]
pub struct Shop {
    #[validate(length(min = 1))]
    sign_text: String,
    owner: Option<Box<Person>>,
    items: Vec<Item>,
    #[serde(default)]
    #[validate(each(each(range(min = 1))))]
    grid: Vec<Vec<u8>>,
    stock: HashMap<String, Option<Item>>,
    by_year: BTreeMap<u16, Count>,
    pair: (Count, Item),
    payments: Vec<Payment>,
    event: Event,
    shape: Maybe<Shape>,
    #[serde(flatten)]
    place: Place,
}

#[derive(Deserialize, Validate)]
struct Count(#[validate(range(min = 1))] u8);

#[derive(Deserialize, Validate)]
struct Person {
    #[validate(length(min = 1))]
    name: String,
    friend: Option<Box<Person>>,
}

#[derive(Deserialize, Validate)]
struct Place {
    #[validate(length(min = 1))]
    city: String,
    keeper: Person,
}

#[derive(Deserialize, Validate)]
#[serde(tag = "kind")]
enum Payment {
    Card { count: Count, holder: Person },
    Goods(Item),
}

#[derive(Deserialize, Validate)]
#[serde(tag = "type", content = "data")]
enum Event {
    Sold(Vec<Item>),
    Moved { to: Place },
}

#[derive(Deserialize, Validate)]
enum Shape {
    Line(Count, Count),
    Named { owner: Person },
}

/// Writes a body, and notes each place that it breaks.
struct Writer<'a> {
    random: &'a mut Rng,
    /// Of 100 places, so many are broken.
    rate: u8,
    pointer: String,
    broken: BTreeSet<String>,
}

type Part = fn(&mut Writer<'_>) -> Value;

impl Writer<'_> {
    fn breaks(&mut self) -> bool {
        let breaks = self.random.u8(..100) < self.rate;
        self.broken.extend(breaks.then(|| self.pointer.clone()));
        breaks
    }

    fn at<T>(&mut self, step: &str, write: impl FnOnce(&mut Self) -> T) -> T {
        let length = self.pointer.len();
        write!(self.pointer, "/{step}").unwrap();
        let value = write(self);
        self.pointer.truncate(length);
        value
    }

    /// No type here takes a boolean.
    fn value(&mut self, step: &str, part: Part) -> Value {
        self.at(step, |writer| if writer.breaks() { true.into() } else { part(writer) })
    }

    /// A name that ends in `?` may be left out.
    fn object(&mut self, fields: &[(&str, Part)]) -> Value {
        let mut members = Vec::new();
        for &(name, part) in fields {
            let key = name.trim_end_matches('?');
            let is_left_out = if key == name { self.at(key, Self::breaks) } else { self.random.bool() };
            members.extend((!is_left_out).then(|| (key.to_owned(), self.value(key, part))));
        }
        members.into_iter().collect::<Map<_, _>>().into()
    }

    fn list(&mut self, part: Part) -> Value {
        (0..self.random.usize(..4)).map(|index| self.value(&index.to_string(), part)).collect()
    }

    fn map(&mut self, keys: [&str; 2], part: Part) -> Value {
        keys[..self.random.usize(..3)].iter().map(|&key| (key, self.value(key, part))).collect()
    }

    fn text(&mut self) -> Value {
        if self.breaks() { self.random.choice([json!(""), json!(1), json!([])]).unwrap() } else { "é\n".into() }
    }

    fn count(&mut self) -> Value {
        if self.breaks() {
            self.random.choice([json!(0), json!(256), json!("1"), json!({})]).unwrap()
        } else {
            7.into()
        }
    }

    fn item(&mut self) -> Value {
        self.object(&[("sku", |w| w.text()), ("count", |w| w.count())])
    }

    fn person(&mut self) -> Value {
        self.object(&[("name", |w| w.text()), ("friend?", |w| w.person())])
    }

    fn place(&mut self) -> Value {
        self.object(&[("city", |w| w.text()), ("keeper", |w| w.person())])
    }

    fn payment(&mut self) -> Value {
        let (kind, mut payment) = if self.random.bool() {
            ("Card", self.object(&[("count", |w| w.count()), ("holder", |w| w.person())]))
        } else {
            ("Goods", self.item())
        };
        payment["kind"] = kind.into();
        payment
    }

    fn event(&mut self) -> Value {
        if self.random.bool() {
            return json!({"type": "Sold", "data": self.value("data", |w| w.list(|w| w.item()))});
        }
        json!({"type": "Moved", "data": self.value("data", |w| w.object(&[("to", |w| w.place())]))})
    }

    fn shape(&mut self) -> Value {
        if self.random.bool() {
            return json!({"Line": self.value("Line", |w| json!([w.value("0", |w| w.count()), w.value("1", |w| w.count())]))});
        }
        json!({"Named": self.value("Named", |w| w.object(&[("owner", |w| w.person())]))})
    }

    fn shop(&mut self) -> Value {
        self.object(&[
            ("signText", |w| w.text()),
            ("owner?", |w| w.person()),
            ("items", |w| w.list(|w| w.item())),
            ("grid?", |w| w.list(|w| w.list(|w| w.count()))),
            ("stock", |w| w.map(["tea", "a b"], |w| if w.random.bool() { w.item() } else { Value::Null })),
            ("byYear", |w| w.map(["2030", "7"], |w| w.count())),
            ("pair", |w| json!([w.value("0", |w| w.count()), w.value("1", |w| w.item())])),
            ("payments", |w| w.list(|w| w.payment())),
            ("event", |w| w.event()),
            ("shape?", |w| w.shape()),
            ("city", |w| w.text()),
            ("keeper", |w| w.person()),
        ])
    }
}

fn write(random: &mut Rng, rate: u8) -> (Value, BTreeSet<String>) {
    let mut writer = Writer { random, rate, pointer: String::new(), broken: BTreeSet::new() };
    (writer.shop(), writer.broken)
}

/// A valid body.
pub fn sample(random: &mut Rng) -> Value {
    write(random, 0).0
}

#[test]
fn exactly_the_broken_places_are_reported() {
    let (mut random, cases) = common::seeded(3000);
    let (mut dump, mut total) = (String::new(), 0);
    for _ in 0..cases {
        let rate = random.choice([0, 1, 3, 10, 30]).unwrap();
        let (body, broken) = write(&mut random, rate);
        let text = if random.bool() { format!("{body}") } else { format!(" {body:#}\n") };
        let errors = from_json::<Shop>(text.as_bytes()).err();
        let mut reported: Vec<String> = errors.iter().flatten().map(|error| error.path().to_json_pointer()).collect();
        reported.sort();
        assert!(reported.iter().eq(&broken), "{body}\nreported {reported:?}\nbroken   {broken:?}");
        writeln!(dump, "{}", json!({"body": body, "paths": reported})).unwrap();
        total += reported.len() as u64;
    }
    assert!(total > cases);
    if let Some(file) = std::env::var_os("FRAISE_DUMP") {
        std::fs::write(file, dump).unwrap();
    }
}
