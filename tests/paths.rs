//! Paths follow what serde reads.

mod common;

use std::collections::BTreeMap;

use fraise::{Segment, Validate};
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// The value that fails in each test.
const BAD: u8 = 0;

#[derive(Serialize, Deserialize, Validate)]
struct Leaf(#[validate(range(min = 1))] u8);

#[derive(Serialize, Deserialize, Validate)]
struct Named {
    some_leaf: Leaf,
}

/// Requires that each error points at the bad value in the JSON that serde makes, and returns the paths.
#[track_caller]
fn located(value: &(impl Validate + Serialize)) -> Vec<String> {
    let json = serde_json::to_value(value).unwrap();
    for error in &value.validate().unwrap_err() {
        assert_eq!(json.pointer(&error.path().to_json_pointer()), Some(&Value::from(BAD)), "{error} in {json}");
    }
    common::paths(value)
}

#[test]
fn every_case_rule_agrees_with_serde() {
    macro_rules! cases {
        ($($rule:literal)*) => {$({
            #[derive(Serialize, Validate)]
            #[serde(rename_all = $rule)]
            struct Fields { line_2_of_text: Leaf, r#type: Leaf, _private: Leaf }
            #[derive(Serialize, Validate)]
            #[serde(rename_all = $rule, rename_all_fields = $rule)]
            enum Variants { HTTPLine2 { inner_fields: Fields } }

            let inner_fields = Fields { line_2_of_text: Leaf(BAD), r#type: Leaf(BAD), _private: Leaf(BAD) };
            assert_eq!(located(&Variants::HTTPLine2 { inner_fields }).len(), 3);
        })*};
    }
    cases!("lowercase" "UPPERCASE" "PascalCase" "camelCase" "snake_case" "SCREAMING_SNAKE_CASE" "kebab-case" "SCREAMING-KEBAB-CASE");
}

#[test]
fn the_name_for_reading_counts() {
    #[derive(Deserialize, Validate)]
    #[serde(rename_all(serialize = "UPPERCASE", deserialize = "camelCase"))]
    struct Renamed {
        #[serde(default = "bad", rename = "a/b~")]
        first: Leaf,
        #[serde(rename(serialize = "out", deserialize = "in"))]
        second: Leaf,
        #[serde(rename(serialize = "out"), alias = "other")]
        third_one: Leaf,
    }
    fn bad() -> Leaf {
        Leaf(BAD)
    }

    let renamed: Renamed = serde_json::from_str(r#"{"in": 0, "thirdOne": 0}"#).unwrap();
    assert_eq!(common::paths(&renamed), ["a/b~", "in", "thirdOne"]);
    assert_eq!(renamed.validate().unwrap_err().iter().next().unwrap().path().to_json_pointer(), "/a~1b~0");
}

#[test]
fn flattened_transparent_and_skipped_fields_add_nothing() {
    #[derive(Serialize, Validate)]
    #[serde(transparent)]
    struct Transparent {
        inner: Leaf,
    }
    #[derive(Serialize, Validate)]
    struct Pair(#[serde(skip)] (), Leaf, Leaf);
    #[derive(Serialize, Validate)]
    struct Outer {
        #[serde(flatten)]
        named: Named,
        transparent: Transparent,
        pair: Pair,
    }

    let (named, transparent) = (Named { some_leaf: Leaf(BAD) }, Transparent { inner: Leaf(BAD) });
    assert_eq!(
        located(&Outer { named, transparent, pair: Pair((), Leaf(1), Leaf(BAD)) }),
        ["some_leaf", "transparent", "pair[1]"]
    );
}

#[test]
fn each_enum_tagging() {
    macro_rules! tagged {
        ($($tagging:tt)*) => {{
            #[derive(Serialize, Validate)]
            #[serde($($tagging)*)]
            enum Tagged {
                #[serde(rename = "new")]
                Newtype(Named),
                #[serde(rename_all = "UPPERCASE")]
                Struct { leaf: Leaf },
                #[serde(untagged)]
                Rest { rest: Leaf },
            }
            let named = Named { some_leaf: Leaf(BAD) };
            located(&[Tagged::Newtype(named), Tagged::Struct { leaf: Leaf(BAD) }, Tagged::Rest { rest: Leaf(BAD) }])
        }};
    }

    assert_eq!(tagged!(), ["[0].new.some_leaf", "[1].Struct.LEAF", "[2].rest"]);
    assert_eq!(tagged!(tag = "t"), ["[0].some_leaf", "[1].LEAF", "[2].rest"]);
    assert_eq!(tagged!(tag = "t", content = "c"), ["[0].c.some_leaf", "[1].c.LEAF", "[2].rest"]);
    assert_eq!(tagged!(untagged), ["[0].some_leaf", "[1].LEAF", "[2].rest"]);
}

#[test]
fn keys_are_quoted_and_segments_come_one_by_one() {
    #[derive(Serialize, Validate)]
    struct Labelled {
        labels: BTreeMap<&'static str, Vec<Leaf>>,
    }

    let labelled = Labelled { labels: [("a.\"b\"\n\u{1}", vec![Leaf(BAD)])].into() };
    assert_eq!(located(&labelled), [r#"labels["a.\"b\"\n\u0001"][0]"#]);
    let errors = labelled.validate().unwrap_err().under("input");
    let segments: Vec<_> = errors.iter().next().unwrap().path().segments().collect();
    assert_eq!(
        segments,
        [Segment::Field("input"), Segment::Field("labels"), Segment::Key("a.\"b\"\n\u{1}"), Segment::Index(0)]
    );
}
