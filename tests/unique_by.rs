//! `unique(by = …)`.
#![deny(warnings)]

#[macro_use]
mod common;

use std::cell::Cell;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use fraise::{Maybe, Validate};

/// It has no `PartialEq`, which only its fields need.
struct Line<K = &'static str> {
    sku: K,
    r#type: u8,
}

fn line<K>(sku: K) -> Line<K> {
    Line { sku, r#type: 0 }
}

const REPEATED: &str = "Must not contain two elements with the same sku";

type Lines = Vec<Slot>;
type Slot = Option<Box<Line>>;

#[test]
fn elements_differ_in_one_field() {
    check!(Vec<Line>, [unique(by = sku)],
        passes: [vec![], vec![line("a"), line("b")]],
        fails: [vec![line("a"), line("b"), Line { sku: "a", r#type: 1 }] => REPEATED]);
    check!([Line; 2], [unique(by = r#type)],
        passes: [[line("a"), Line { sku: "a", r#type: 1 }]],
        fails: [[line("a"), line("b")] => "Must not contain two elements with the same type"]);
    check!(Vec<(u8, u8)>, [unique(by = 1, message = "Twice")], passes: [vec![(0, 0), (0, 1)]], fails: [vec![(0, 0), (1, 0)] => "Twice"]);
    check!(BTreeMap<u8, Line>, [unique(by = "sku")],
        passes: [[(0, line("a")), (1, line("b"))].into()],
        fails: [[(0, line("a")), (1, line("a"))].into() => REPEATED]);
}

#[test]
fn elements_are_found_behind_options_and_pointers() {
    let boxed = |sku| Some(Box::new(line(sku)));
    check!(Option<Lines>, [unique(by = sku)],
        passes: [None, Some(vec![None, boxed("a"), None, boxed("b")])],
        fails: [Some(vec![boxed("a"), None, boxed("a")]) => REPEATED]);
    let shared = |sku| Maybe::Value(Rc::new(line(sku)));
    check!(Box<[Maybe<Rc<Line>>]>, [unique(by = sku)],
        passes: [[Maybe::Null, Maybe::Null, shared("a")].into()],
        fails: [[shared("a"), shared("a")].into() => REPEATED]);
}

#[test]
fn keys_are_equal_as_the_elements_of_unique_are() {
    check!(Vec<Line<Option<u8>>>, [unique(by = sku)],
        passes: [vec![line(None), line(Some(0))]],
        fails: [vec![line(None), line(None)] => REPEATED]);
    let with_others = |keys: [f64; 2]| (1..99).map(f64::from).chain(keys).map(line).collect();
    check!(Vec<Line<f64>>, [unique(by = sku)],
        passes: [with_others([f64::NAN, f64::NAN])],
        fails: [with_others([0.0, -0.0]) => REPEATED]);
}

#[test]
fn it_nests_in_other_rules() {
    check!(Vec<Vec<Line>>, [each(unique(by = sku))],
        passes: [vec![vec![line("a")], vec![line("a")]]],
        fails: [vec![vec![], vec![line("a"), line("a")]] => format!("[1]: {REPEATED}")]);
    check!(Vec<Line>, [not(unique(by = sku))],
        passes: [vec![line("a"), line("a")]],
        fails: [vec![line("a")] => "Must contain two elements with the same sku"]);
}

#[test]
fn the_key_may_be_generic_or_borrowed() {
    #[derive(Validate)]
    struct Order<'a, K: Eq + Hash>(#[validate(unique(by = sku))] &'a [Line<K>]);

    let name = String::from("a");
    assert_eq!(common::codes(&Order(&[line(&name), line(&name)])), ["unique"]);
}

thread_local!(static COMPARISONS: Cell<u32> = const { Cell::new(0) });

/// A key that counts its comparisons. It can be hashed, or else ordered.
struct Counted<const IS_HASHED: bool>(u32);

impl<const IS_HASHED: bool> PartialEq for Counted<IS_HASHED> {
    fn eq(&self, other: &Self) -> bool {
        COMPARISONS.set(COMPARISONS.get() + 1);
        self.0 == other.0
    }
}

impl Eq for Counted<true> {}

impl Hash for Counted<true> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl PartialOrd for Counted<false> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        COMPARISONS.set(COMPARISONS.get() + 1);
        self.0.partial_cmp(&other.0)
    }
}

#[test]
fn a_long_list_is_not_compared_in_pairs() {
    const LINES: u32 = 2000;
    fn lines<const IS_HASHED: bool>(last: u32) -> Vec<Option<Line<Counted<IS_HASHED>>>> {
        (0..LINES).chain([last]).map(|key| Some(line(Counted(key)))).collect()
    }

    check!(Vec<Option<Line<Counted<true>>>>, [unique(by = sku)], passes: [lines(LINES)], fails: [lines(7) => REPEATED]);
    check!(Vec<Option<Line<Counted<false>>>>, [unique(by = sku)], passes: [lines(LINES)], fails: [lines(7) => REPEATED]);
    assert!(COMPARISONS.get() < 60 * LINES, "{}", COMPARISONS.get());
}

#[test]
fn a_short_list_allocates_nothing() {
    #[derive(Validate)]
    struct Order(#[validate(unique(by = sku))] Vec<Line<u8>>);

    let order = Order((0..32).map(line).collect());
    assert_eq!(allocation_counter::measure(|| assert!(order.is_valid())).count_total, 0);
}
