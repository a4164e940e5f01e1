//! `@constraint`.

use serde_json::{Value, json};

use crate::{codes, messages};

fraise::graphql_inputs! {
    schema = "tests/graphql/files/constraint.graphql",
    scalars(Cents = u64, Stamp = String),
    only(Forest),
}

fn check(field: &str, value: &Value) -> String {
    codes::<Constrained>(&json!({field: value}))
}

#[test]
fn each_argument_is_a_rule() {
    for (field, valid, invalid, code) in [
        ("name", json!("éé"), json!("é"), "length"),
        ("name", json!("😀😀😀"), json!("abcd"), "length"),
        ("code", json!("amz"), json!("mz"), "prefix"),
        ("code", json!("amz"), json!("am"), "suffix"),
        ("code", json!("amz"), json!("az"), "contains"),
        ("code", json!("amxz"), json!("am{x}z"), "not"),
        ("slug", json!("12"), json!("1a"), "pattern"),
        ("tag", json!("<ab>"), json!("ab"), "pattern"),
        ("count", json!(2), json!(0), "range"),
        ("count", json!(10), json!(12), "range"),
        ("count", json!(4), json!(5), "multiple_of"),
        ("ratio", json!(0.01), json!(0), "range"),
        ("ratio", json!(0.99), json!(1), "range"),
        ("ratio", json!(0.07), json!(0.075), "multiple_of"),
        ("tags", json!([null]), json!([]), "length"),
        ("tags", json!(["a", "b"]), json!(["a", "b", "c"]), "length"),
        ("price", json!(1), json!(0), "range"),
        ("byte", json!("YQ=="), json!("YQ="), "byte"),
        ("date", json!("2028-02-29"), json!("2030-02-29"), "date"),
        ("dateTime", json!("2030-01-31T09:30:00Z"), json!("2030-01-31"), "date_time"),
        ("email", json!("a@example.com"), json!("a"), "email"),
        ("ipv4", json!("192.0.2.1"), json!("::1"), "ipv4"),
        ("ipv6", json!("::1"), json!("192.0.2.1"), "ipv6"),
        ("uuid", json!("00000000-0000-4000-8000-000000000000"), json!("0"), "uuid"),
    ] {
        assert_eq!(check(field, &valid), "", "{field}: {valid}");
        assert_eq!(check(field, &invalid), format!("{code}@{field}"), "{field}: {invalid}");
        assert_eq!(check(field, &Value::Null), "");
    }
    assert_eq!(messages::<Constrained>(&json!({"code": "am{x}z"})), "code: Must not contain {x}");
}

#[cfg(feature = "url")]
#[test]
fn uri_is_the_url_rule() {
    fraise::graphql_inputs! { schema = "tests/graphql/files/constraint.graphql", only(Link) }
    assert_eq!(codes::<Link>(&json!({"uri": "https://example.com"})), "");
    assert_eq!(codes::<Link>(&json!({"uri": "/path"})), "url@uri");
}

#[test]
fn on_a_list_all_but_the_counts_apply_to_the_values() {
    assert_eq!(check("tags", &json!(["a", "bb", null])), "length@tags length@tags[1]");
    assert_eq!(check("grid", &json!([[0, 1, -1]])), "range@grid[0][2]");
    assert_eq!(check("grid", &json!([[], []])), "length@grid");
}

#[test]
fn rules_are_found_at_any_depth() {
    let json = json!({"first": {"branches": [null, {"label": ""}, {"branches": {"leaf": {"count": 0}}}]}});
    assert_eq!(
        codes::<Forest>(&json),
        "length@first.branches length@first.branches[1].label range@first.branches[2].branches[0].leaf.count"
    );
}
