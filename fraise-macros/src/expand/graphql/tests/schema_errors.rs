//! Mistakes in a schema.

use quote::quote;

use super::{assert_rows, errors, errors_with};

#[test]
fn syntax() {
    let rows = [
        ("# nothing", "s:1:1 the schema defines no types"),
        ("input A { a: Int", "s:1:17 this is not valid GraphQL: expected `}`, but the file ends"),
        ("input A { a Int }", "s:1:13 this is not valid GraphQL: a name or a `:` is missing before this"),
        ("input A { a: Int = “1” }", r#"s:1:20 this is not valid GraphQL: Unexpected character "“""#),
        (r#"input A { a: String = "\q" }"#, "s:1:23 this is not valid GraphQL: unexpected escaped character"),
        ("input A { a: A = {a} }", "s:1:19 this is not valid GraphQL: it is incomplete"),
        ("input A { a: Float = 1e99999 }", "s:1:22 this number is not finite, or has too many digits"),
        (r#"{"data": {}}"#, "s:1:2 this is not valid GraphQL: it looks like JSON; print the schema as SDL"),
    ];
    assert_rows(&rows, |schema| errors(schema, ""));
}

#[test]
fn definitions() {
    let rows = [
        (
            "input Author { a: Int } input B { a: Autor, b: [Autor] }",
            "s:1:38 the schema does not define `Autor`; did you mean `Author`?",
        ),
        ("type T { a: Int } input A { a: T }", "s:1:32 `T` is an output type, which an input cannot hold"),
        ("input A { a: Int } input A { b: Int }", "s:1:26 `A` is defined twice"),
        ("input A { a: Int } extend input A { a: Int }", "s:1:37 `A` already has `a`"),
        ("extend input A { a: Int }", "s:1:14 `A` is extended, but no file of the schema defines it"),
        ("input A { a: Int } extend enum A { B }", "s:1:32 `A` is an input, but is extended as an enum"),
        ("input String { a: Int }", "s:1:7 `String` is a built-in scalar"),
        ("input A @oneof { a: Int }", "s:1:9 the schema does not define `@oneof`; did you mean `@oneOf`?"),
        (
            "input A { a: ID @constraints }",
            "s:1:17 the schema does not define `@constraints`; did you mean `@constraint`?",
        ),
        ("directive @one_of on INPUT_OBJECT input A @one_of @other { a: Int }", ""),
        ("input __A { a: Int }", "s:1:7 GraphQL reserves the names that start with `__`"),
        ("enum E input A { a: E }", "s:1:6 `E` has no values"),
        ("enum E { X X } input A { a: E }", "s:1:12 `E` already has `X`"),
    ];
    assert_rows(&rows, |schema| errors(schema, ""));
}

#[test]
fn one_of() {
    let rows = [
        (
            "input A @oneOf { a: Int!, b: Int = 1, c: Int = null }",
            "s:1:18 `a` must be nullable, since `A` is `@oneOf`; remove its `!`\n\
             s:1:36 `b` cannot have a default, since `A` is `@oneOf`\n\
             s:1:48 `c` cannot have a default, since `A` is `@oneOf`",
        ),
        (
            "input A { a: Int } extend input A @oneOf",
            "s:1:35 an extension cannot add `@oneOf`; it belongs on the definition of `A`",
        ),
        (
            "input A @oneField { a: Int } extend input A { b: Int! }",
            "s:1:47 `b` must be nullable, since `A` is `@oneOf`; remove its `!`",
        ),
        ("input A @oneOf", "s:1:7 `A` needs exactly one field, but has none"),
    ];
    assert_rows(&rows, |schema| errors(schema, ""));
}

#[test]
fn types_without_a_finite_value() {
    let rows = [
        (
            "input A { a: A! }",
            "s:1:11 `A` has no finite value: `a` is non-null and leads back to `A`; make it nullable or a list",
        ),
        (
            "input Holder { b: B! } input B { c: C! } input C { b: B! }",
            "s:1:34 `B` has no finite value: `c` is non-null and leads back to `B`; make it nullable or a list",
        ),
        (
            "input A @oneOf { a: A, b: B } input B { a: A! }",
            "s:1:7 `A` has no finite value: each of its fields leads back to `A`; add one that does not",
        ),
        (
            "input A @oneOf { a: A, b: B } input B { b: B! }",
            "s:1:41 `B` has no finite value: `b` is non-null and leads back to `B`; make it nullable or a list",
        ),
    ];
    assert_rows(&rows, |schema| errors(schema, ""));
}

#[test]
fn defaults_of_the_wrong_type() {
    let rows = [
        ("input A { a: Int = 1.0 }", "s:1:20 the default of `a` does not fit its type: `Int` cannot be a float"),
        (
            "input A { a: Int = 2147483648 }",
            "s:1:20 the default of `a` does not fit its type: `Int` holds only integers from -2147483648 to 2147483647",
        ),
        (
            "input A { a: Float = 1e400 }",
            "s:1:22 the default of `a` does not fit its type: this is too large for `Float`",
        ),
        ("input A { a: String = 1 }", "s:1:23 the default of `a` does not fit its type: `String` cannot be an integer"),
        ("input A { a: [Int!] = [1, null] }", "s:1:27 the default of `a` does not fit its type: `Int!` cannot be null"),
        (
            r#"enum E { RED } input A { a: E = "RED", b: E = RAD }"#,
            "s:1:33 the default of `a` does not fit its type: a value of `E` is written without quotes\n\
             s:1:47 the default of `b` does not fit its type: `E` has no value `RAD`; did you mean `RED`?",
        ),
        (
            "input B { x: Int!, y: Int! = 1 } input A { a: B = {}, b: B = {x: 1, z: 1}, c: B = {x: 1, x: 1} }",
            "s:1:51 the default of `a` does not fit its type: `B` needs `x`\n\
             s:1:69 the default of `b` does not fit its type: `B` has no field `z`; did you mean `x`?\n\
             s:1:90 the default of `c` does not fit its type: `x` is given twice",
        ),
        (
            "input B @oneOf { x: Int } input A { a: B = {x: null} }",
            "s:1:44 the default of `a` does not fit its type: `B` needs exactly one field, which is not null",
        ),
        (
            r#"input A { a: ID = "VXNlcjox" @idOf(type: "Post") }"#,
            "s:1:19 the default of `a` does not fit its type: this is not a global ID of `Post`",
        ),
        (
            "input A { b: B = {} } input B { a: [A] = [{}] }",
            "s:1:18 the default of `b` never ends: the defaults that fill it lead back to `b`",
        ),
    ];
    assert_rows(&rows, |schema| errors(schema, ""));
}

#[test]
fn defaults_that_break_a_rule() {
    let rows = [
        ("input A { a: Int = 0 @constraint(min: 1) }", "s:1:20 the default of `a` breaks the rule `min` at s:1:34"),
        (
            "input A { a: Float = 0.075 @constraint(multipleOf: 0.01) }",
            "s:1:22 the default of `a` breaks the rule `multipleOf` at s:1:40",
        ),
        (
            r#"input A { a: [String] = ["ab", "é"] @constraint(minLength: 2) }"#,
            "s:1:25 the default of `a` breaks the rule `minLength` at s:1:49",
        ),
        (
            "input A { a: [ID] = 1 @constraint(minItems: 2) }",
            "s:1:21 the default of `a` breaks the rule `minItems` at s:1:35",
        ),
        (
            r#"input A { a: String = "a@b" @constraint(format: "email") }"#,
            "s:1:23 the default of `a` breaks the rule `format` at s:1:41",
        ),
        (
            r#"enum E { X } input A { a: E = X @constraint(pattern: "Y") }"#,
            "s:1:31 the default of `a` breaks the rule `pattern` at s:1:45",
        ),
        (
            r#"input B { x: String @constraint(notContains: "a") } input A { b: [B] = {x: "a"} }"#,
            "s:1:76 the default of `b` breaks the rule `notContains` at s:1:33",
        ),
    ];
    assert_rows(&rows, |schema| errors(schema, ""));
}

#[test]
fn directives() {
    let rows = [
        (
            "scalar S @constraint(min: 1) input A { a: S }",
            "s:1:10 `@constraint` has no effect here; put it on the fields of inputs",
        ),
        (
            "input A { a: String @constraint(minLenght: 1) }",
            "s:1:33 `@constraint` has no argument `minLenght`; did you mean `minLength`?",
        ),
        (
            r#"input A { a: String @constraint(maxLength: -1, pattern: 1, format: "iban") }"#,
            "s:1:44 `maxLength` needs a whole number from 0 to `u64::MAX`\n\
             s:1:57 `pattern` needs a string, but this is an integer\n\
             s:1:68 this format is unknown; use `byte`, `date`, `date-time`, `email`, `ipv4`, `ipv6`, `uri` or `uuid`",
        ),
        (
            "input A { a: Int @constraint(multipleOf: 0, min: 1, min: 2, maxItems: 1) }",
            "s:1:42 `multipleOf` needs a number greater than 0\n\
             s:1:53 `min` is given twice\n\
             s:1:61 `maxItems` needs a list, but `a` is not one",
        ),
        (
            "input A { a: String @constraint(min: 1) }",
            "s:1:33 `min` needs a number or another ordered value, but `a` is a string; to bound its length, use `length`",
        ),
        (
            r#"scalar Day input A { a: [Day] @constraint(format: "date") }"#,
            "s:1:43 `format` cannot apply to `a`, which holds `Day`; say which Rust type that is, with `scalars(Day = …)`",
        ),
        ("input A { a: A @constraint(minLength: 1) }", "s:1:28 `minLength` cannot apply to `a`, which holds `A`"),
        (
            r#"input A { a: String @idOf(type: "T"), b: ID @idOf, c: ID @idOf(type: "a b"), d: ID @idOf(type: "A") }"#,
            "s:1:21 `@idOf` needs an `ID`, but `a` holds `String`\n\
             s:1:45 `@idOf` takes one argument, as in `@idOf(type: \"User\")`\n\
             s:1:70 `@idOf` needs the name of a type\n\
             s:1:96 `A` is an input, and so has no IDs",
        ),
        (
            r#"interface Node { id: ID } input A { a: ID @idOf(type: "Node") }"#,
            "s:1:55 no ID can be valid: `Node` is an interface with no object types; add their files to `schema`",
        ),
    ];
    assert_rows(&rows, |schema| errors(schema, ""));
}

#[test]
fn these_are_no_mistakes() {
    for schema in [
        "input A",
        "input A { a: [A!]!, b: A, c: B! } input B @oneOf { a: A, many: [A] }",
        "input A { a: A = {a: null}, b: [A] = [] }",
        "scalar ID scalar S scalar S input A { a: ID = 1, s: S = {a: [B]} } query { a }",
        "type T { a: Undefined, a: Int } type T { b: Int } enum Unused { X X } input A { a: Int @other(x: 1) }",
        "input A { a: Float = 0.07 @constraint(multipleOf: 0.01), b: Int = null @constraint(min: 1) }",
        "input A { a: Float = 0.1 @constraint(max: 0.09999999999999999999), b: Int = 0 @constraint(multipleOf: 1e9) }",
        r#"input A { a: String = "2030-06-30T23:59:60Z" @constraint(format: "date-time", notContains: "") }"#,
    ] {
        assert_eq!(errors(schema, ""), "", "{schema}");
    }
}

#[test]
fn only_checks_what_it_generates() {
    let schema = "input A { a: Int } input B { b: Missing } enum E { X }";
    assert_eq!(errors_with(schema, "", &quote!(only(A, E))), "");
    assert_eq!(errors_with(schema, "", &quote!(only(B))), "s:1:33 the schema does not define `Missing`");
}

#[test]
fn settings() {
    const SCHEMA: &str = r#"scalar Date input Post { a: Date = "today", b: Undeclared }"#;
    let rows = [
        ("scalars(Date = String, Undeclared = u8)", ""),
        (
            "scalars(Date = u8, Undeclared = u8)",
            "s:1:36 the default of `a` does not fit its type: the Rust type of `Date` cannot hold this",
        ),
        (
            "scalars(Dat = u8, ID = u8, Post = u8, Undeclared = u8, Undeclared = u8)",
            "the schema has no scalar `Dat`; did you mean `Date`?\n\
             `ID` is built in, and GraphQL says how it is read\n\
             `Post` is an input, not a scalar\n\
             `Undeclared` is mapped twice",
        ),
        (
            "only(Posts, Date)",
            "the schema has no input `Posts`; did you mean `Post`?\n\
             `Date` is a scalar; only inputs and enums are generated",
        ),
        ("scalar(Date = String)", "there is no setting `scalar`; did you mean `scalars`?"),
        (r#"schema = "t""#, "`schema` is given twice"),
        (
            r#"rules = "rules.yaml""#,
            r#"a rule file's name ends in `.toml` or `.json`, as in `rules = "fraiseql.toml"`"#,
        ),
        ("nullable = option", "expected `Maybe` or `Option`, as in `nullable = Option`"),
        ("scalars(Date: String)", "expected `=`, as in `scalars(DateTime = String)`"),
    ];
    assert_rows(&rows, |settings| errors_with(SCHEMA, "", &settings.parse().unwrap()));
}
