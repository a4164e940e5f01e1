//! The values to try for each type.
//!
//! Rules mention only a few numbers and letters, so values far from those add nothing new. If a
//! universe is too small after all, a test fails for want of a value: it never passes for it.

use crate::rules::{Kind, Type, Value};
use crate::search::Reach;

/// The values of a field whose rules mention numbers near `centre`.
pub fn values(ty: &Type, centre: f64, reach: Reach) -> Vec<Value> {
    let span = if reach == Reach::Far { 32 } else { 8 };
    let around = |parts: i32, span: i32| {
        (-span * parts..=(span + 4) * parts).map(move |step| centre + f64::from(step) / f64::from(parts))
    };
    let integers = |min: f64, max: f64| around(1, span).filter(move |number| (min..=max).contains(number));
    let values = match &ty.kind {
        Kind::U8 => numbers(integers(0.0, 255.0)),
        Kind::I8 => numbers(integers(-128.0, 127.0)),
        Kind::NonZeroI8 => numbers(integers(-128.0, 127.0).filter(|&number| number != 0.0)),
        Kind::Float(_) => {
            let fine = around(if reach == Reach::Far { 8 } else { 4 }, span / 4).filter(|number| number % 0.5 != 0.0);
            numbers(around(2, span).chain(fine).chain([f64::NAN, f64::INFINITY, f64::NEG_INFINITY]))
        }
        Kind::Text if reach == Reach::Far => {
            [texts("ab0é", 8), texts("ab018 xé€😀", 5), texts("125😁", 3), texts("\t \u{a0}\u{3000}", 5)].concat()
        }
        Kind::Text => [texts("ab0é😀", 4), texts(" \u{a0}", 2)].concat(),
        Kind::Word if reach == Reach::Far => {
            [texts("\0\x01\x02012abxyz", 2), texts("\0ab", 4), texts("0abz", 3)].concat()
        }
        Kind::Word => texts("0abz", 2),
        _ => return members(ty, reach, 0),
    };
    with_absent(ty, values)
}

/// The values of an element or a key, of which there must be few, or of a collection.
fn members(ty: &Type, reach: Reach, depth: usize) -> Vec<Value> {
    let is_far = reach == Reach::Far;
    let inner = |ty| members(ty, reach, depth + 1);
    let collection = |elements| Value::Collection { elements, keys: Vec::new() };
    let longest = if is_far && depth == 0 { 5 } else { 4 };
    let values = match &ty.kind {
        Kind::Bool => vec![Value::Bool(false), Value::Bool(true)],
        Kind::U8 => numbers((0..=if is_far { 13 } else { 5 }).map(f64::from)),
        Kind::Word if is_far => [texts("ab", 3), texts("xyz01", 1)[1..].to_vec(), texts("z", 4)[2..].to_vec()].concat(),
        Kind::Word => texts("ab", 2),
        Kind::Rows => {
            let row = |index: u8| collection(numbers([index / 4, index % 4].into_iter().map(f64::from)));
            let rows = [0, 1, 2, 3, 4, 5, 8, 10, 12, 15].map(row);
            selections(&rows, 4, true).into_iter().map(collection).collect()
        }
        Kind::List(element) if depth > 0 => selections(&inner(element), 3, true).into_iter().map(collection).collect(),
        Kind::List(element) => selections(&inner(element), longest, true).into_iter().map(collection).collect(),
        Kind::Set(element) => selections(&inner(element), longest, false).into_iter().map(collection).collect(),
        Kind::Pair(element) => {
            selections(&inner(element), 2, true).into_iter().filter(|pair| pair.len() == 2).map(collection).collect()
        }
        Kind::Map(key, value) => {
            let (keys, values) = (selections(&inner(key), longest, false), selections(&inner(value), longest, true));
            let mut maps = Vec::new();
            for keys in keys {
                let fitting = values.iter().filter(|elements| elements.len() == keys.len());
                maps.extend(
                    fitting.map(|elements| Value::Collection { elements: elements.clone(), keys: keys.clone() }),
                );
            }
            maps
        }
        _ => unreachable!("no collection is made of this"),
    };
    with_absent(ty, values)
}

fn with_absent(ty: &Type, values: Vec<Value>) -> Vec<Value> {
    ty.is_optional
        .then_some(Value::Absent)
        .into_iter()
        .chain(ty.has_null.then_some(Value::Null))
        .chain(values)
        .collect()
}

fn numbers(numbers: impl Iterator<Item = f64>) -> Vec<Value> {
    numbers.map(Value::Number).collect()
}

/// Every text of up to `longest` of these letters, the short ones first.
fn texts(letters: &str, longest: usize) -> Vec<Value> {
    let (mut texts, mut done) = (vec![String::new()], 0);
    while texts[done].chars().count() < longest {
        for letter in letters.chars() {
            texts.push(format!("{}{letter}", texts[done]));
        }
        done += 1;
    }
    texts.into_iter().map(Value::Text).collect()
}

/// Every choice of up to `most` values, in one order only, since no rule looks at the order.
fn selections(values: &[Value], most: usize, may_repeat: bool) -> Vec<Vec<Value>> {
    let (mut selections, mut done) = (vec![(Vec::new(), 0)], 0);
    while let Some((chosen, from)) = selections.get(done).filter(|(chosen, _)| chosen.len() < most).cloned() {
        for (index, value) in values.iter().enumerate().skip(from) {
            selections.push(([&chosen[..], std::slice::from_ref(value)].concat(), index + usize::from(!may_repeat)));
        }
        done += 1;
    }
    selections.into_iter().map(|(chosen, _)| chosen).collect()
}
