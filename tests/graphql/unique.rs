//! `unique` on a list of inputs, which have neither a hash nor an order.

use std::cell::Cell;

use fraise::Validate;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

fraise::graphql_inputs! {
    schema = "tests/graphql/files/unique.graphql",
    rules = "tests/graphql/files/unique.json",
    scalars(Counted = Counted),
}

thread_local!(static COMPARISONS: Cell<u32> = const { Cell::new(0) });

/// A scalar that has only `PartialEq`. As a line's first field, it counts how often lines are compared.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Counted(u32);

impl PartialEq for Counted {
    fn eq(&self, other: &Self) -> bool {
        COMPARISONS.set(COMPARISONS.get() + 1);
        self.0 == other.0
    }
}

fn line(field: &str, value: Value) -> Value {
    let mut line = json!({"counted": 0});
    line[field] = value;
    line
}

fn all_differ(lines: impl Iterator<Item = Value>) -> bool {
    Batch::deserialize(json!({"lines": lines.collect::<Value>()})).unwrap().is_valid()
}

#[test]
fn a_long_list_is_not_compared_in_pairs() {
    const LINES: u32 = 1000;
    let makers: [fn(u32) -> Value; 6] = [
        |n| line("count", json!(n)),
        |n| line("ratios", json!([null, n])),
        |n| line("extra", json!({"n": n})),
        |n| line("choice", json!({"name": n.to_string()})),
        |n| line("choice", json!({"weight": n})),
        |n| line("choice", json!({"line": line("count", json!(n))})),
    ];
    for make in makers {
        COMPARISONS.set(0);
        assert!(all_differ((0..LINES).map(make)), "{}", make(0));
        assert!(COMPARISONS.get() < LINES, "{} comparisons of {}", COMPARISONS.get(), make(0));
        assert!(!all_differ((0..LINES).chain([7]).map(make)), "{}", make(0));
    }
}

#[test]
fn a_long_list_has_the_verdict_of_equality() {
    for (left, right, differ) in [
        (Value::Null, Value::Null, false),
        (line("ratios", json!([0.0])), line("ratios", json!([-0.0])), false),
        (line("extra", json!({"a": 0.0, "b": 1})), line("extra", json!({"b": 1, "a": -0.0})), false),
        (line("counted", json!(1)), line("counted", json!(1)), false),
        (line("counted", json!(1)), line("counted", json!(2)), true),
        (line("size", json!("S")), line("size", json!("M")), true),
        (line("size", Value::Null), json!({"counted": 0}), true),
    ] {
        let others = (0..99).map(|n| line("count", json!(n)));
        assert_eq!(all_differ(others.chain([left.clone(), right.clone()])), differ, "{left} and {right}");
    }
}
