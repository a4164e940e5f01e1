//! Input coercion, with the tables in sections 3.10, 3.10.1 and 3.11 of the September 2025 specification.
//!
//! A server puts variables into a literal before it coerces, so a row with a variable is the value
//! that results: a variable without a value leaves its key out.

use serde_json::{Value, json};

use crate::{codes, messages, outcome};

fraise::graphql_inputs! { schema = "tests/graphql/files/coercion.graphql" }

/// The coerced value of one field, or its errors.
fn probe(field: &str, value: &Value) -> Result<Value, String> {
    outcome::<Probe>(&json!({field: value})).map(|object| object[field].clone())
}

#[test]
fn the_table_for_input_objects() {
    for (row, json, errors) in [
        (r#"{ a: "abc", b: 123 }"#, json!({"a": "abc", "b": 123}), ""),
        ("{ a: null, b: 123 }", json!({"a": null, "b": 123}), ""),
        ("{ b: 123 }", json!({"b": 123}), ""),
        ("{ a: $var, b: 123 } with null", json!({"a": null, "b": 123}), ""),
        ("{ a: $var, b: 123 } with nothing", json!({"b": 123}), ""),
        ("{ b: $var } with 123", json!({"b": 123}), ""),
        ("$var with { b: 123 }", json!({"b": 123}), ""),
        (r#""abc123""#, json!("abc123"), "invalid_type@"),
        (r#"$var with "abc123""#, json!("abc123"), "invalid_type@"),
        (r#"{ a: "abc", b: "123" }"#, json!({"a": "abc", "b": "123"}), "invalid_type@b"),
        (r#"{ a: "abc" }"#, json!({"a": "abc"}), "required@b"),
        ("{ b: $var } with nothing", json!({}), "required@b"),
        (r#"$var with { a: "abc" }"#, json!({"a": "abc"}), "required@b"),
        (r#"{ a: "abc", b: null }"#, json!({"a": "abc", "b": null}), "invalid_type@b"),
        ("{ b: $var } with null", json!({"b": null}), "invalid_type@b"),
        (r#"{ b: 123, c: "xyz" }"#, json!({"b": 123, "c": "xyz"}), "unknown_field@c"),
    ] {
        let expected = if errors.is_empty() { Ok(json.clone()) } else { Err(errors.to_owned()) };
        assert_eq!(outcome::<ExampleInputObject>(&json), expected, "{row}");
    }
}

#[test]
fn the_table_for_one_of_input_objects() {
    for (row, json, errors) in [
        (r#"{ a: "abc" }"#, json!({"a": "abc"}), ""),
        ("{ b: 123 }", json!({"b": 123}), ""),
        (r#"$var with { a: "abc" }"#, json!({"a": "abc"}), ""),
        ("{ a: null }", json!({"a": null}), "one_of@"),
        ("$var with { a: null }", json!({"a": null}), "one_of@"),
        ("{ a: $a } with nothing", json!({}), "one_of@"),
        (r#"{ a: "abc", b: 123 }"#, json!({"a": "abc", "b": 123}), "one_of@"),
        (r#"{ a: 456, b: "xyz" }"#, json!({"a": 456, "b": "xyz"}), "one_of@"),
        (r#"$var with { a: "abc", b: 123 }"#, json!({"a": "abc", "b": 123}), "one_of@"),
        (r#"{ a: "abc", b: null }"#, json!({"a": "abc", "b": null}), "one_of@"),
        // A server refuses the next two when it validates the document. Passed on, a missing variable is a null.
        (r#"{ a: "abc", b: $b } with nothing"#, json!({"a": "abc", "b": null}), "one_of@"),
        (r#"{ a: $a, b: $b } with a: "abc""#, json!({"a": "abc", "b": null}), "one_of@"),
        ("{}", json!({}), "one_of@"),
        ("$var with {}", json!({}), "one_of@"),
    ] {
        let expected = if errors.is_empty() { Ok(json.clone()) } else { Err(errors.to_owned()) };
        assert_eq!(outcome::<ExampleOneOfInputObject>(&json), expected, "{row}");
    }
}

#[test]
fn the_table_for_lists() {
    for (field, json, expected) in [
        ("ints", json!([1, 2, 3]), Ok(json!([1, 2, 3]))),
        ("ints", json!([1, "b", true]), Err("invalid_type@ints[1] invalid_type@ints[2]")),
        ("ints", json!(1), Ok(json!([1]))),
        ("ints", json!(null), Ok(json!(null))),
        ("table", json!([[1], [2, 3]]), Ok(json!([[1], [2, 3]]))),
        ("table", json!([1, 2, 3]), Ok(json!([[1], [2], [3]]))),
        ("table", json!([1, null, 3]), Ok(json!([[1], null, [3]]))),
        ("table", json!([[1], ["b"]]), Err("invalid_type@table[1][0]")),
        ("table", json!(1), Ok(json!([[1]]))),
        ("table", json!(null), Ok(json!(null))),
        ("strict", json!([]), Ok(json!([]))),
        ("strict", json!([1, null]), Err("invalid_type@strict[1]")),
        ("strict", json!([[1]]), Err("invalid_type@strict[0]")),
        ("objects", json!({"b": 1.0}), Ok(json!([{"b": 1}]))),
        ("objects", json!([["abc", 1]]), Err("invalid_type@objects[0]")),
        ("anything", json!({"a": [null]}), Ok(json!([{"a": [null]}]))),
        ("anything", json!([[], null]), Err("invalid_type@anything[1]")),
    ] {
        assert_eq!(probe(field, &json), expected.map_err(String::from), "{field}: {json}");
    }
}

#[test]
fn scalars_take_what_the_specification_says() {
    for (field, json, coerced) in [
        ("int", json!(1.0), json!(1)),
        ("int", json!(-0.0), json!(0)),
        ("int", json!(i32::MIN), json!(i32::MIN)),
        ("int", json!(2_147_483_647.0), json!(i32::MAX)),
        ("float", json!(1), json!(1.0)),
        ("float", json!(1e308), json!(1e308)),
        ("id", json!(-4), json!("-4")),
        ("id", json!(4.0), json!("4")),
        ("id", json!(u64::MAX), json!("18446744073709551615")),
        ("color", json!("green"), json!("green")),
    ] {
        assert_eq!(probe(field, &json), Ok(coerced), "{field}: {json}");
    }
}

#[test]
fn scalars_refuse_all_else() {
    for (field, values) in [
        ("int", json!([1.5, "1", true, 2_147_483_648_u32, -2_147_483_649_i64, 1e100, [1], {}])),
        ("float", json!(["1.0", false, [1.0], {}])),
        ("string", json!([1, true, ["a"], {}])),
        ("boolean", json!([0, "true"])),
        // Past 2^53 a float has lost the digits that the client wrote.
        ("id", json!([4.5, true, {}, 1e30])),
        ("color", json!(["GREEN", "", 0, {"RED": null}])),
    ] {
        for json in values.as_array().unwrap() {
            assert!(probe(field, json).unwrap_err().ends_with(&format!("@{field}")), "{field}: {json}");
        }
    }
}

#[test]
fn a_default_fills_an_absent_key_but_not_a_null() {
    let defaults = json!({
        "limit": -10, "ratio": 2.0, "text": "a\"é\n", "id": "7", "color": "green", "nothing": null,
        "table": [[1], null, [2, null]], "object": {"b": 1}, "nested": [{"size": 20}],
        "json": {"list": [1, 2.0, "x", "RED", null, true]},
    });
    assert_eq!(outcome::<Defaults>(&json!({})), Ok(defaults));
    assert_eq!(outcome::<Defaults>(&json!({"limit": null})).unwrap()["limit"], json!(null));
    assert_eq!(outcome::<Defaults>(&json!({"limit": 3})).unwrap()["limit"], json!(3));
    assert_eq!(codes::<Defaults>(&json!({"ratio": null})), "invalid_type@ratio");
}

#[test]
fn a_repeated_key_is_refused() {
    let errors = fraise::from_json::<Probe>(br#"{"objects": {"a": null, "b": 1, "a": "x"}}"#).unwrap_err();
    assert_eq!(errors.to_string(), "objects.a: Field is given more than once");
}

#[test]
fn errors_say_what_was_expected_and_not_what_was_sent() {
    let message = |json| messages::<Probe>(&json);
    assert_eq!(message(json!({"int": 31_415_926_535_u64})), "int: Expected an integer from -2147483648 to 2147483647");
    assert_eq!(message(json!({"color": "hunter2"})), "color: Must be one of: RED, green");
    assert_eq!(message(json!({"objects": [{"b": 1}, "hunter2"]})), "objects[1]: Expected an object");

    let error = serde_json::from_value::<fraise::Valid<Probe>>(json!({"table": [[1], [2, "hunter2"]]})).unwrap_err();
    assert_eq!(error.to_string(), "table[1][1]: Expected an integer from -2147483648 to 2147483647");
}
