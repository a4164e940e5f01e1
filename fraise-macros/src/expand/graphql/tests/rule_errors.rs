//! Mistakes in a rule file.

use super::{assert_rows, errors, errors_with};

const SCHEMA: &str = "
    scalar Day
    enum Plan { FREE PRO }
    input UserInput { name: String, email: String, age: Int, plan: Plan, tags: [String], born: Day, boss: UserInput }
    input User { id: ID, email: String, phone: String }
    input ContactInput { email: String, phone: String }
    input Media @oneOf { url: String, file: String }
";

fn rule_errors(rules: &str) -> String {
    errors(SCHEMA, rules)
}

#[test]
fn syntax() {
    let rows = [
        ("name = { length = }", "r:2:19 this is not valid TOML: invalid literal string, expected `'`"),
        ("name = \"required\"\nname = \"ascii\"", "r:3:1 this is not valid TOML: duplicate key"),
        ("[fraiseql.server]", "r:1:1 this file has no `[fraiseql.validation]` table"),
        ("[fraiseql]\nvalidation = 1", "r:2:14 `fraiseql.validation` must be a table"),
        ("age = { range = { max = inf } }", "r:2:25 this number is not finite, or has too many digits"),
        ("born = { range = { min = 2030-01-31 } }", "r:2:26 no rule takes a TOML date or time"),
        (r#"{"name": [],}"#, "r:1:13 this is not valid JSON: trailing comma"),
        ("{\"é\": [\n\"é\" \"é\"]}", "r:2:5 this is not valid JSON: expected `,` or `]`"),
    ];
    assert_rows(&rows, rule_errors);
}

#[test]
fn a_space_that_toml_does_not_skip_is_named() {
    let errors = rule_errors("name\u{a0}= 'required'");
    assert!(errors.ends_with("this line has the special space U+00A0"), "{errors}");
}

#[test]
fn a_run_of_angle_brackets_does_not_overflow_the_stack() {
    for piece in ["<", "age<", "age<&"] {
        let condition = format!("age == {}", piece.repeat(150));
        let errors = rule_errors(&format!("name.conditional = {{ condition = '{condition}', then_rules = 'ascii' }}"));
        assert!(errors.starts_with("r:2:34 in this condition: this is nested more than 32 deep"), "{errors}");
    }
}

#[test]
fn keys() {
    let rows = [
        (r#"nmae = "required""#, "r:2:1 `nmae` matches no input and no field of one; did you mean `name`?"),
        (
            r#"zzz = "required""#,
            "r:2:1 `zzz` matches no input and no field of one; the inputs are `UserInput`, `User`, `ContactInput` and `Media`",
        ),
        (
            r#""Contact.fax" = "required""#,
            "r:2:1 `Contact.fax` matches no input and no field of one; `ContactInput` has `email` and `phone`",
        ),
        (
            r#"user = { any_of = ["email", "phone"] }"#,
            "r:2:1 `user` could mean `UserInput` or `User`; write the one that you mean",
        ),
        (
            r#"user_email = "required""#,
            "r:2:1 `user_email` could mean `UserInput.email` or `User.email`; write the one that you mean",
        ),
        (
            r#"reach = { any_of = ["email", "phone"] }"#,
            "r:2:1 `reach` could mean `User` or `ContactInput`; write the one that you mean",
        ),
        (
            r#"contacts = { any_of = ["email", "fax"] }"#,
            "r:2:1 `contacts` names no input, and no input has `email` and `fax`",
        ),
        (
            r#"contact = "required""#,
            r#"r:2:1 `contact` means the input `ContactInput`, but `required` is a rule for a field; name one, as in `"Type.field"`"#,
        ),
        (
            r#"contact_email = { any_of = ["email", "phone"] }"#,
            "r:2:1 `contact_email` means the field `ContactInput.email`, but `any_of` is a rule for an input; use the key `ContactInput`",
        ),
        (
            r#"contact = { any_of = ["email", "phones", "EMAIL"] }"#,
            "r:2:32 `ContactInput` has no field `phones`; did you mean `phone`?\n\
             r:2:42 `any_of` names `EMAIL` twice",
        ),
    ];
    assert_rows(&rows, rule_errors);
}

#[test]
fn rules() {
    let rows = [
        ("name = { lenght = { min = 1 } }", "r:2:10 there is no rule `lenght`; did you mean `length`?"),
        ("name = 1", "r:2:8 expected rules, but this is an integer"),
        (r#"name = { message = "x" }"#, "r:2:10 `message` has no rule to go with"),
        (r#"name = { required = "yes" }"#, "r:2:21 `required` needs `true` or `false`, but this is a string"),
        (
            "name = { length = 5 }",
            "r:2:19 `length` needs a table with `min`, `max`, `equal` or `unit`, but this is an integer",
        ),
        ("name = { length = { minimum = 1 } }", "r:2:21 `length` has no argument `minimum`; did you mean `min`?"),
        ("email = { length = { min = 1.5 } }", "r:2:28 `min` needs a whole number from 0 to `u64::MAX`"),
        ("name = { length = { min = 1, equal = 1 } }", "r:2:10 `length` takes no `min` or `max` beside `equal`"),
        ("age = { range = {} }", "r:2:9 `range` needs a bound"),
        (r#"age = { enum = [1, "a"] }"#, "r:2:20 `enum` lists only string literals, or only integer literals"),
        ("age = { enum = [] }", "r:2:9 `enum` has an empty list"),
        (r#"name = { checksum = "crc" }"#, "r:2:21 this `algorithm` is unknown; use `luhn`, `mod97` or `isin`"),
        (r#"name = { cross_field = { field = "name", operator = "eq" } }"#, ""),
        (r#"name = { cross_field = { field = "email" } }"#, "r:2:10 `cross_field` needs `operator`"),
        (r#"name = { any = ["ascii", { unique = false }] }"#, "r:2:26 expected at least one rule here"),
        (
            r#"name = { all = { one_of = ["age"] } }"#,
            "r:2:18 `one_of` is about several fields, so it cannot stand inside a field's rule",
        ),
        (
            r#"{"name": [{"type": "length", "min": 1}]}"#,
            "r:1:30 `min` cannot stand beside `type`; a rule's arguments go under `value`",
        ),
        (r#"{"name": [{"type": "length", "value": {"min": 1, "min": 2}}]}"#, "r:1:50 `min` is given twice"),
    ];
    assert_rows(&rows, rule_errors);
}

#[test]
fn rust_code_is_never_dropped() {
    let rows = [
        (
            r#"{"name": [{"type": "custom", "value": {"function": "f"}}]}"#,
            "r:1:20 `custom` stands for Rust code, which a rule file cannot hold; take the rule out and check it in Rust",
        ),
        (
            r#"{"contact": [{"type": "custom", "value": {"function": "f"}}]}"#,
            "r:1:23 `custom` stands for Rust code, which a rule file cannot hold; take the rule out and check it in Rust",
        ),
        (
            r#"{"name": [{"type": "not", "value": {"type": "regex", "value": {"path": "RE"}}}]}"#,
            "r:1:45 `regex` stands for Rust code, which a rule file cannot hold; take the rule out and check it in Rust",
        ),
        (
            r#"{"age": [{"type": "range", "value": {"max": {"expression": "MAX"}}}]}"#,
            "r:1:45 this `max` stands for Rust code, which a rule file cannot hold; write its number",
        ),
    ];
    assert_rows(&rows, rule_errors);
}

#[test]
fn conditions() {
    let rows = [
        ("", "r:2:34 in this condition: a condition is missing here, such as `field == 1`"),
        ("agee > 1", "r:2:34 in this condition: `UserInput` has no field `agee`; did you mean `age`?"),
        ("age > MAX", "r:2:34 in this condition: `MAX` is neither a field nor a literal; put a string in quotes"),
        ("age = 1", "r:2:34 in this condition: to compare, write `==`"),
        ("age != null", "r:2:34 in this condition: to test for null, write `field.is_none()` or `field.is_some()`"),
        ("(age > 1", "r:2:34 in this condition: a `(` is not closed"),
        ("age > 1)", "r:2:34 in this condition: `)` is out of place"),
        ("age > 1x", "r:2:34 in this condition: `1x` is not a number"),
        (r#"email == "a"#, "r:2:34 in this condition: a string is not closed"),
        (r#"email == "\q""#, "r:2:34 in this condition: a string has an unknown escape"),
        (r#"age == "1""#, r#"r:2:34 this condition cannot compare `age`, an integer, with `"1"`"#),
        ("plan == PR0", "r:2:34 `Plan` has no value `PR0`; did you mean `PRO`?"),
        ("plan > FREE", r#"r:2:34 `Plan` cannot be compared with `"FREE"` by `>`"#),
        (
            "born == 1",
            "r:2:34 `Day` cannot be compared with `1` by `==`; say which Rust type that is, with `scalars(Day = …)`",
        ),
    ];
    assert_rows(&rows, |condition| {
        rule_errors(&format!("name.conditional = {{ condition = {condition:?}, then_rules = 'required' }}"))
    });
}

#[test]
fn rules_that_do_not_fit() {
    let rows = [
        (
            r#"tags = { pattern = "a" }"#,
            "r:2:10 `pattern` needs a string, but `tags` is a list; to check its elements, put the rule inside `each`",
        ),
        (r#"plan = { enum = ["FREE", "pro"] }"#, "r:2:26 `Plan` has no value `pro`; did you mean `PRO`?"),
        ("plan = { range = { min = 1 } }", "r:2:10 `range` cannot apply to `plan`, which holds `Plan`"),
        (
            r#"born = "date""#,
            "r:2:8 `date` cannot apply to `born`, which holds `Day`; say which Rust type that is, with `scalars(Day = …)`",
        ),
        (
            r#"boss = { cross_field = { field = "age", operator = "eq" } }"#,
            "r:2:10 `UserInput` cannot be compared with `Int` by `==`",
        ),
        (
            r#"url = "required""#,
            "r:2:7 `required` cannot apply to `url`: `Media` is `@oneOf`, so any one field stands alone",
        ),
        (
            r#"media = { any_of = ["url"] }"#,
            "r:2:11 `file` can never be provided: `Media` is `@oneOf`, and `any_of` refuses that field alone",
        ),
    ];
    assert_rows(&rows, rule_errors);
}

#[test]
fn defaults_that_break_a_rule() {
    let rows = [
        (r#"ids = "unique""#, "s:1:50 the default of `ids` breaks the rule `unique` at r:2:7"),
        ("from = { not = { enum = [1] } }", "s:1:26 the default of `from` breaks the rule `not` at r:2:10"),
        (
            r#"to = { cross_field = { field = "from", operator = "gt" } }"#,
            "s:1:86 the default of `s` breaks the rule `cross_field` at r:2:8",
        ),
        (
            r#"from = { conditional = { condition = "to == 0", then_rules = { range = { min = 2 } } } }"#,
            "s:1:81 the default of `s` breaks the rule `range` at r:2:64",
        ),
        (r#"span = { one_of = ["from", "to"] }"#, "s:1:81 the default of `s` breaks the rule `one_of` at r:2:10"),
    ];
    assert_rows(&rows, |rules| {
        errors("input Span { from: Int = 1, to: Int, ids: [ID] = [1, \"1\"] } input A { s: Span = {to: 0} }", rules)
    });
}

#[test]
fn these_are_no_mistakes() {
    for rules in [
        "[fraiseql.validation]",
        "{}",
        r#"User = { any_of = ["email", "phone"] }"#,
        r#""User.email" = "required""#,
        r#"reach = { any_of = ["email", "phone"], oneOf = ["ID", "phone"] }"#,
        r#"media = { one_of = ["url", "file"], required_if_absent = { absent_field = "url", then_required = ["file"] } }"#,
        r#"contact = { email = "email", phone = { phone = true } }"#,
        "born = 'required'",
    ] {
        assert_eq!(rule_errors(rules), "", "{rules}");
    }
}

#[test]
fn rules_that_only_some_fields_can_have() {
    const SCHEMA: &str = "
        enum Plan { FREE PRO }
        input A { id: ID!, tags: [String], plan: Plan = FREE, note: String = null, all: [A], deep: [[A]], media: [Media] }
        input Media @oneOf { url: String, file: String }
    ";
    let rows = [
        (
            "id = 'not_null'",
            "r:2:6 `not_null` cannot apply to `id`: it is never null or left out; remove the rule, or the `!` of its type",
        ),
        (
            "tags.each = 'present'",
            "r:2:13 `present` cannot apply to `tags`: an element is never left out; to refuse null, write `required`",
        ),
        (
            "url = 'present'",
            "r:2:7 `present` cannot apply to `url`: the field of a `@oneOf` input is never null; remove the rule",
        ),
        (
            "plan = 'present'",
            "r:2:8 `present` cannot apply to `plan`: its default stands in when it is left out; remove the rule, or the default",
        ),
        ("plan = 'not_null'", ""),
        ("note = 'not_null'", "s:3:78 the default of `note` breaks the rule `not_null` at r:2:8"),
        (
            "note = { equals = 'a', not = 'present' }",
            "r:2:30 `present` cannot apply to `note`: its default stands in when it is left out; remove the rule, or the default",
        ),
        ("plan.equals = 'FRE'", "r:2:6 `Plan` has no value `FRE`; did you mean `FREE`?"),
        ("plan.equals = 'PRO'", "s:3:57 the default of `plan` breaks the rule `equals` at r:2:6"),
        ("plan.equals = true", "r:2:6 `Plan` cannot be compared with `true` by `==`"),
        ("id.equals = [1]", "r:2:13 `equals` needs `true`, `false`, a number or a string, but this is a list"),
        ("id.email = { strict = 1 }", "r:2:23 `strict` needs `true` or `false`, but this is an integer"),
        ("id.url = { schemes = [] }", "r:2:4 `url` has an empty list"),
        ("all.unique = { by = 'ids' }", "r:2:21 `A` has no field `ids`; did you mean `id`?"),
        (
            "tags.unique = { by = 'id' }",
            "r:2:22 `by` needs a list of inputs that are not `@oneOf`, but `tags` holds `[String]`; write `unique = true`",
        ),
        (
            "A.media.unique = { by = 'url' }",
            "r:2:25 `by` needs a list of inputs that are not `@oneOf`, but `media` holds `[Media]`; write `unique = true`",
        ),
        (
            "deep.unique = { by = 'id' }",
            "r:2:6 `by` names a field, but each element of `deep` is a list; write `unique` alone",
        ),
        ("deep.each.unique = { by = 'id' }", ""),
    ];
    assert_rows(&rows, |rules| errors(SCHEMA, rules));
    assert_eq!(
        errors_with(SCHEMA, "tags = 'not_null'", &quote::quote!(nullable = Option)),
        "r:2:8 `not_null` cannot apply to `tags`: under `nullable = Option`, null and left out are the same; remove that setting"
    );
}
