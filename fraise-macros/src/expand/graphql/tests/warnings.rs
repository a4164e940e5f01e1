//! Files that compile, but are not what their authors think.

use proc_macro2::TokenStream;
use quote::quote;

use super::{assert_rows, brief, diagnose, errors};

/// Each warning as `file:line:column message`. There must be no error.
fn warnings_with(schema: &str, rules: &str, more_settings: &TokenStream) -> String {
    let (_, diagnostics) = diagnose(schema.as_bytes(), rules.as_bytes(), more_settings);
    let warnings = diagnostics.warnings().map(brief).collect::<Vec<_>>().join("\n");
    assert_eq!(diagnostics.into_errors().next().map(|error| error.to_string()), None, "{schema}");
    warnings
}

fn warnings(schema: &str) -> String {
    warnings_with(schema, "", &TokenStream::new())
}

#[test]
fn directives_in_the_wrong_place() {
    let rows = [
        (
            "input A { by: B @oneOf } input B { b: Int }",
            "s:1:17 `@oneOf` has no effect on a field; put it after the name of an input, as in `input By @oneOf { … }`",
        ),
        (
            "enum E @oneField { X }",
            "s:1:8 `@oneField` has no effect on an enum as a whole; put it after the name of an input, as in `input By @oneOf { … }`",
        ),
        (
            "type A @oneOf { a: Int }",
            "s:1:8 `@oneOf` has no effect on an output type; put it after the name of an input, as in `input By @oneOf { … }`",
        ),
        (
            "scalar UserId @idOf(type: \"User\")",
            "s:1:15 `@idOf` has no effect on a scalar; put it on each field of an input that holds such an `ID`",
        ),
        (
            "directive @idOf on ENUM_VALUE enum E { X @idOf }",
            "s:1:42 `@idOf` has no effect on an enum's value; put it on each field of an input that holds such an `ID`",
        ),
        (
            "input A @deprecated { a: Int }",
            "s:1:9 `@deprecated` cannot stand on an input as a whole; put it on a field or on an enum's value",
        ),
        (
            "input A { a: Int @specifiedBy(url: \"u\") }",
            "s:1:18 `@specifiedBy` cannot stand on a field; put it on a scalar",
        ),
        (
            "directive @d on FIELD input A { a: Int @d }",
            "s:1:40 `@d` cannot stand on a field; remove it, or add `INPUT_FIELD_DEFINITION` to its definition",
        ),
    ];
    assert_rows(&rows, warnings);
}

#[test]
fn directives_that_do_not_fit_their_definitions() {
    let rows = [
        ("input A @oneOf @oneOf { a: Int }", "s:1:16 `@oneOf` is given twice, but is not `repeatable`; remove one"),
        (
            "directive @d on ENUM enum E @d { X } extend enum E @d",
            "s:1:52 `@d` is given twice, but is not `repeatable`; remove one",
        ),
        ("input A @oneOf(strict: true) { a: Int }", "s:1:16 `@oneOf` has no argument `strict`; remove it"),
        (
            "enum E { X @deprecated(reson: \"\") }",
            "s:1:24 `@deprecated` has no argument `reson`; did you mean `reason`?",
        ),
        ("enum E { X @deprecated(reason: \"\", reason: \"\") }", "s:1:36 `reason` is given twice; remove one"),
        (
            "enum E { X @deprecated(reason: 1) }",
            "s:1:24 this does not fit `reason`; give it a value of the type `String`",
        ),
        ("scalar S @specifiedBy", "s:1:10 `@specifiedBy` lacks an argument; add `url`"),
        (
            "directive @d(e: [E!]) on SCALAR enum E { X } scalar S @d(e: [X, Y])",
            "s:1:58 this does not fit `e`; give it a value of the type `[E!]`",
        ),
        (
            "directive @d(i: I!) on SCALAR input I { x: Int! } scalar S @d(i: {})",
            "s:1:63 this does not fit `i`; give it a value of the type `I!`",
        ),
    ];
    assert_rows(&rows, warnings);
}

#[test]
fn invalid_definitions() {
    let rows = [
        ("input A", "s:1:7 `A` has no fields, which GraphQL forbids; add one"),
        ("input A { __a: Int }", "s:1:11 GraphQL reserves the names that start with `__`; rename `__a`"),
        ("input A { a: E } enum E { __X }", "s:1:27 GraphQL reserves the names that start with `__`; rename `__X`"),
        ("input A { a: __S } scalar __S", "s:1:27 GraphQL reserves the names that start with `__`; rename it"),
        (
            "input A { a: Int! @deprecated }",
            "s:1:19 `a` is required, so it cannot be deprecated; remove its `!` or give it a default",
        ),
        ("input A { a: S = [{x: 1, x: 2}] } scalar S", "s:1:26 `x` is given twice; remove one"),
        ("scalar S scalar S", "s:1:17 `S` is defined twice; remove or rename one"),
        ("type A { a: Int } input A { a: Int }", "s:1:25 `A` is defined twice; remove or rename one"),
        (
            "type A { a: Int } extend input A { b: Int }",
            "s:1:32 `A` is an output type, but is extended as an input; use the same keyword in both",
        ),
        (
            "extend scalar S @d",
            "s:1:15 `S` is extended, but no file of the schema defines it; remove `extend`, or add that file to `schema`",
        ),
        ("enum E", "s:1:6 `E` has no values, which GraphQL forbids; add one"),
        ("enum E { X X }", "s:1:12 `E` already has `X`; remove one"),
        ("scalar S directive @d on ENUM directive @d on ENUM", "s:1:42 `@d` is defined twice; remove or rename one"),
        ("scalar S directive @__d on ENUM", "s:1:21 GraphQL reserves the names that start with `__`; rename it"),
        ("scalar S directive @d(a: S, a: S) on ENUM", "s:1:29 `@d` already has `a`; remove one"),
        (
            "type T { a: Int } directive @d(a: T) on ENUM",
            "s:1:35 `T` is an output type, which an argument cannot hold; use an input",
        ),
        (
            "directive @d(e: E) on ENUM enum E @d { X }",
            "s:1:12 `@d` refers to itself; remove it from its arguments and from their types",
        ),
    ];
    assert_rows(&rows, warnings);
}

#[test]
fn valid_schemas_and_fragments_get_none() {
    let rows = [
        "input A { a: Int! = 1 @deprecated, b: [Int!] @deprecated(reason: null), _c: Int }",
        "input A extend input A { a: Int }",
        "input A @unknown(x: 1) @unknown { a: Int @constraint(min: 1) @constraint(max: 2) }",
        "directive @d repeatable on | INPUT_OBJECT | ENUM input A @d @d { a: Int } extend input A @d",
        "directive @deprecated(why: Int) on INPUT_OBJECT input A @deprecated(why: 1) { a: Int }",
        "directive @oneOf on INPUT_OBJECT | OBJECT type A @oneOf { a: Int }",
        "directive @d(a: [[Float!]]!, b: ID, c: Elsewhere, e: E! = X, i: I) on SCALAR enum E { X } \
         input I { x: Int!, y: Int! = 1 } scalar S @d(a: 1, b: 1, c: [{}], i: {x: 1}) @specifiedBy(url: \"u\")",
        "scalar String scalar String enum __TypeKind { SCALAR } type __Type { a: Int }",
        "type A @deprecated { __a(b: Int! @deprecated): ID @idOf(type: \"A\") } type A { a: Int }",
    ];
    assert_rows(&rows.map(|schema| (schema, "")), warnings);
    assert_eq!(warnings_with("input A { a: S } extend scalar S @d", "", &quote!(scalars(S = String))), "");
}

#[test]
fn only_limits_them_to_what_is_generated() {
    let schema = "input A { a: S } input B scalar T @oneOf\nscalar S @skip";
    let expected = "s:2:10 `@skip` cannot stand on a scalar; it belongs in a query, so remove it";
    assert_eq!(warnings_with(schema, "", &quote!(only(A))), expected);
}

#[test]
fn a_near_miss_of_the_table() {
    let beside = |table: &str| {
        warnings_with("input A { a: Int }", &format!("{table}\n[fraiseql.validation]"), &TokenStream::new())
    };
    let cases = [
        ("[fraiseql.Validation.A]", 11, "fraiseql.Validation"),
        ("[fraiseql.validations.A]", 11, "fraiseql.validations"),
        ("[[fraiseql.validate]]", 12, "fraiseql.validate"),
        ("fraiseql.valdiation.a = 'required'", 10, "fraiseql.valdiation"),
        ("[FraiseQL.validation]", 2, "FraiseQL.validation"),
        ("[fraise.validators]", 2, "fraise.validators"),
        ("['fraiseql.validation']", 2, "\"fraiseql.validation\""),
        ("[fraiseql_validation]", 2, "\"fraiseql_validation\""),
    ];
    for (table, column, name) in cases {
        assert_eq!(
            beside(table),
            format!("r:1:{column} the rules under `{name}` are not read; write `fraiseql.validation`")
        );
    }
    let others = [
        "[validation]",
        "[graphql.validation]",
        "[fraiseql.validation_cache]",
        "[fraiseql.federation]",
        "fraiseql.validate = true",
    ];
    assert_rows(&others.map(|table| (table, "")), beside);
    assert_eq!(
        errors("input A { a: Int }", "[fraiseql.validations]"),
        "r:1:11 this file has no `[fraiseql.validation]` table; write that in the place of `[fraiseql.validations]`",
    );
}

#[test]
fn a_backspace_where_a_word_boundary_was_meant() {
    let in_rule_file = |pattern: &str| {
        let rules = format!("[fraiseql.validation.A]\na = {{ pattern = {pattern} }}");
        warnings_with("input A { a: String }", &rules, &TokenStream::new())
    };
    assert!(in_rule_file(r#""\bdrop\b""#).contains("holds a backspace"));
    assert!(warnings(r#"input A { a: String @constraint(pattern: "\bdrop") }"#).contains("holds a backspace"));
    assert!(in_rule_file(r"'\<drop'").contains("not in JavaScript"));
    for plain in [r"'\bdrop\b'", r#""\\bdrop""#, r#""[^\b]""#, r#""\\x08""#, r#""\u0008""#] {
        assert_eq!(in_rule_file(plain), "", "{plain}");
    }
}
