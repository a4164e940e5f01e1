//! The code that takes a request apart compiles for awkward types, whether or not serde can read them.
#![allow(clippy::pedantic, reason = "the types are awkward on purpose")]

use fraise::{Maybe, OneOf, Valid, Validate, ValidationError};
use serde::{Deserialize, Serialize};
use std::{
    borrow::Cow,
    collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque},
    marker::PhantomData,
    rc::Rc,
    sync::{Arc, Mutex},
};

use crate::found;

#[derive(Deserialize, Serialize, Validate, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Default, Debug)]
struct Item {
    #[validate(length(min = 1))]
    sku: String,
}
fn ok<T: ?Sized>(_: &T) -> Result<(), ValidationError> {
    Ok(())
}

#[derive(Deserialize, Validate)]
struct Parameters<'a, 'b: 'a, T: Clone + 'a, const N: usize>
where
    T: std::fmt::Debug,
{
    #[validate(length(min = 1))]
    a: &'a str,
    #[serde(borrow)]
    #[validate(each(length(min = 1)))]
    b: Vec<Cow<'b, str>>,
    #[serde(skip)]
    c: PhantomData<[u8; N]>,
    #[validate(custom(function = ok))]
    t: T,
    #[validate(cross_field(neq = a))]
    d: &'b str,
}

#[derive(Deserialize, Validate)]
struct Borrowing<'a> {
    #[validate(custom(function = Self::f))]
    a: &'a str,
    #[validate(length(max = Self::M))]
    b: String,
    #[validate(keys(length(min = 1)), each(length(min = 1)))]
    #[serde(borrow)]
    m: HashMap<&'a str, &'a str>,
    #[serde(borrow)]
    r: Option<&'a serde_json::value::RawValue>,
    k: Option<Box<Borrowing<'a>>>,
}

impl<'a> Borrowing<'a> {
    const M: usize = 3;
    fn f(_: &&'a str) -> Result<(), ValidationError> {
        Ok(())
    }
}

#[derive(Validate)]
struct Unsized<'a> {
    #[validate(custom(function = ok))]
    f: Box<dyn Fn(&'a str) + 'a>,
    #[validate(length(min = 1), each(range(min = 1)))]
    s: &'a [u8],
    m: &'a mut Item,
    #[validate(custom(function = ok))]
    p: fn(&str) -> &str,
    #[validate(each(length(min = 1)))]
    b: Box<[String]>,
    c: Cow<'a, [Item]>,
    #[validate(length(min = 1))]
    tail: str,
}

#[derive(Deserialize, Validate)]
#[validate(any_of(r#type, b))]
struct ReadsItself {
    #[validate(length(max = self.limit()))]
    y: String,
    #[serde(skip)]
    z: Skipped,
    r#type: Option<u8>,
    #[validate(range(max = self.r#type.unwrap_or(3)), range(min = { let s = self; s.n }))]
    b: Option<u8>,
    n: u8,
    #[validate(conditional(when(item.sku == "a"), then(required)))]
    e: Option<u8>,
    item: Option<Item>,
}

#[derive(Default)]
struct Skipped;
impl ReadsItself {
    fn limit(&self) -> usize {
        1
    }
}

#[derive(Deserialize, Validate)]
struct Positions(
    #[validate(range(min = 1))] u8,
    #[validate(range(max = self.0))] u8,
    #[validate(cross_field(gt = 0))] u8,
);

#[derive(Deserialize, Validate)]
#[repr(C, packed)]
struct Packed {
    #[validate(range(min = 1))]
    a: u8,
    b: u32,
}

#[derive(Deserialize, Validate)]
#[serde(transparent)]
struct Transparent<T> {
    #[validate(length(min = 1))]
    v: Vec<T>,
    p: PhantomData<T>,
}

#[derive(Deserialize, Validate)]
enum Never {}

#[derive(Deserialize, Validate)]
struct Unit;

#[derive(Deserialize, Validate)]
struct NoFields {}

#[derive(Deserialize, Validate)]
#[serde(tag = "t", rename_all = "snake_case", rename_all_fields = "camelCase", deny_unknown_fields)]
enum Tagged<T> {
    #[validate(one_of(a_b, c))]
    One {
        a_b: Option<u8>,
        c: Option<T>,
        #[validate(range(max = self.most()))]
        d: u8,
    },
    #[serde(skip)]
    Two(Mutex<u8>),
    Three {},
    #[serde(other)]
    Other,
}

impl<T> Tagged<T> {
    fn most(&self) -> u8 {
        1
    }
}

#[derive(Deserialize, Validate)]
struct Holders {
    a: Rc<Item>,
    b: Arc<[Item]>,
    c: [Item; 2],
    d: BTreeMap<Item, Vec<Option<Item>>>,
    e: HashSet<Item>,
    f: Result<Item, String>,
    g: std::ops::Range<u8>,
    h: serde_json::Value,
    #[validate(length(min = 1))]
    i: serde_json::Map<String, serde_json::Value>,
    j: Vec<(String, Item)>,
    k: (),
    #[validate(each(not_null))]
    l: Vec<Maybe<u8>>,
    m: Valid<Vec<Item>>,
    #[validate(unique(by = sku), each(custom(function = ok)))]
    n: VecDeque<Item>,
    #[validate(each(clean(trim), length(min = 1)))]
    o: BTreeSet<String>,
    p: Cow<'static, str>,
    #[validate(each(required))]
    q: Vec<Option<Box<str>>>,
    #[validate(each(length(min = 1)), keys(range(min = 1)))]
    r: HashMap<u8, String, std::hash::RandomState>,
}
trait Source {
    type Out;
}
#[derive(Deserialize, Validate)]
#[serde(bound = "T::Out: Deserialize<'de>")]
struct Projected<T: Source> {
    a: T::Out,
    b: Vec<<T as Source>::Out>,
    #[serde(default)]
    #[validate(length(max = 1))]
    c: Vec<T::Out>,
}

macro_rules! ty { () => { Vec<String> } }
macro_rules! mk {
    ($n:ident, $t:ty) => {
        #[derive(Deserialize, Validate)]
        struct $n {
            #[validate(each(length(min = 1)))]
            a: $t,
            #[validate(length(min = 1))]
            b: ty!(),
        }
    };
}
mk!(FromMacro, Option<Vec<String>>);
struct Budget<'x>(&'x mut u8);
fn spend(_: &str, c: &mut Budget<'_>) -> Result<(), ValidationError> {
    *c.0 += 1;
    Ok(())
}

#[derive(Deserialize, Validate)]
#[validate(context = Budget<'_>, mutable)]
struct Spending<'a> {
    #[validate(custom(function = spend, use_context))]
    a: &'a str,
    #[validate(each(custom(function = spend, use_context)))]
    b: Vec<String>,
    #[serde(borrow)]
    c: Vec<Spending<'a>>,
}

#[derive(OneOf)]
enum Keyed<'a, T> {
    A(&'a str),
    B {
        #[validate(nested)]
        t: T,
    },
    #[serde(alias = "cc")]
    C(Box<Item>),
}

#[derive(Deserialize, Validate)]
struct Functions {
    #[serde(default = "Vec::new")]
    #[validate(length(max = 2))]
    a: Vec<u8>,
    #[serde(default = "Functions::b")]
    #[validate(range(min = 1))]
    b: u8,
    #[serde(deserialize_with = "Option::deserialize")]
    #[validate(range(min = 1))]
    c: Option<u8>,
    #[serde(with = "self::m")]
    #[validate(range(min = 1))]
    d: u8,
    #[serde(with = "crate::shapes::m", default)]
    e: Item,
}

impl Functions {
    fn b() -> u8 {
        1
    }
}
mod m {
    pub fn deserialize<'de, T: serde::Deserialize<'de>, D: serde::Deserializer<'de>>(d: D) -> Result<T, D::Error> {
        T::deserialize(d)
    }
}

#[derive(Deserialize, Validate)]
struct Closures {
    #[deprecated]
    #[validate(length(min = 1))]
    old: String,
    #[validate(custom(function = |v: &String| ok(v)))]
    c: String,
    #[validate(regex(path = *R))]
    r: String,
}
static R: std::sync::LazyLock<regex::Regex> = std::sync::LazyLock::new(|| regex::Regex::new("a").unwrap());

#[derive(Deserialize, Validate)]
struct Unbounded<F, X> {
    a: F,
    #[validate(length(min = 1))]
    b: Vec<X>,
}

#[derive(Deserialize, Validate)]
struct Constant {
    #[validate(length(min = 1))]
    a: &'static str,
}

#[derive(Validate)]
struct HoldsConstants<'a> {
    o: Constant,
    #[validate(each(length(min = 1)))]
    k: Vec<&'static str>,
    x: &'a Constant,
    y: Mixed<'a>,
}

#[derive(Deserialize, Validate)]
struct Mixed<'a>(&'a str, &'static str);

#[test]
fn a_bound_may_read_the_fields_that_have_parsed() {
    let body = r#"{"y": "abc", "type": 1, "b": 2, "item": {"sku": "a"}}"#;
    assert_eq!(found::<ReadsItself>(body), "range b; required n; required e");
    assert_eq!(found::<Positions>(r#"[0, 5, "x"]"#), "range [0]; range [1]; invalid_type [2]");
}

#[test]
fn functions_may_be_named_in_any_way() {
    let body = r#"{"a": 1, "c": 0, "d": 0, "e": {"sku": ""}}"#;
    assert_eq!(found::<Functions>(body), "invalid_type a; range c; range d; length e.sku");
}
