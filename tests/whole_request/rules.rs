//! Which rules run beside values that do not parse.

use std::cell::Cell;
use std::collections::BTreeMap;

use fraise::{Maybe, Valid, Validate, ValidationError, from_json};
use serde::Deserialize;

use crate::{Item, found};

#[test]
fn errors_come_in_the_order_of_the_fields() {
    #[derive(Debug, Deserialize, Validate)]
    struct Order {
        name: String,
        age: u8,
        #[validate(email)]
        email: String,
        items: Vec<Item>,
    }
    let body = br#"{"items": [{"sku": "", "count": 1}, {"count": 0}], "age": "x", "email": "nope"}"#;
    assert_eq!(
        from_json::<Order>(body).unwrap_err().to_string(),
        "name: Field is required\n\
         age: Expected an integer from 0 to 255\n\
         email: Must be an email address\n\
         items[0].sku: Length at least 1\n\
         items[1].sku: Field is required\n\
         items[1].count: Value at least 1"
    );
}

#[test]
fn a_rule_that_reads_a_broken_field_is_left_out() {
    #[derive(Deserialize, Validate)]
    #[validate(any_of(code, note))]
    struct Span {
        start: u8,
        #[validate(cross_field(gt = start), range(max = 50), range(min = self.least))]
        end: u8,
        least: u8,
        #[validate(conditional(when(start > 5), then(required)))]
        code: Option<u8>,
        note: Option<String>,
    }
    assert_eq!(
        found::<Span>(r#"{"start": "x", "end": 60, "least": 70}"#),
        "invalid_type start; range end; range end; any_of"
    );
    assert_eq!(
        found::<Span>(r#"{"start": 9, "end": 1, "note": 1}"#),
        "cross_field end; required least; required code; invalid_type note"
    );
}

#[test]
fn the_members_of_a_broken_collection_are_checked() {
    #[derive(Deserialize, Validate)]
    struct Post {
        #[validate(length(max = 1), each(clean(trim), length(min = 2, max = 3)))]
        tags: Option<Vec<String>>,
        #[validate(keys(prefix = "x"), each(each(range(max = 9))))]
        scores: BTreeMap<String, Vec<u8>>,
        pair: (u8, Item),
    }
    assert_eq!(
        found::<Post>(
            r#"{"tags": [" abc ", 1, "a", null], "scores": {"a": [10], "xb": [-1, 10]}, "pair": ["x", {"sku": ""}]}"#
        ),
        "invalid_type tags[1]; length tags[2]; invalid_type tags[3]; prefix scores[\"a\"]; range scores[\"a\"][0]; \
         invalid_value scores[\"xb\"][0]; range scores[\"xb\"][1]; invalid_type pair[0]; length pair[1].sku; required pair[1].count"
    );
}

#[test]
fn values_are_cleaned_first() {
    #[derive(Deserialize, Validate)]
    struct Address(#[validate(clean(trim, lowercase), email, not(contains = "A"))] String);

    #[derive(Deserialize, Validate)]
    struct Mail {
        #[validate(clean(blank_as_none), email)]
        from: Option<String>,
        to: Vec<Address>,
        copy: Option<Address>,
        both: (Address, u8),
        size: u8,
    }
    let body = r#"{"from": " ", "to": [" A@b.c", 1], "copy": "A@b.c ", "both": [" A@b.c", 1]}"#;
    assert_eq!(found::<Mail>(body), "invalid_type to[1]; required size");
}

#[test]
fn a_custom_function_runs_once_and_only_on_a_whole_value() {
    thread_local!(static CALLS: Cell<u8> = const { Cell::new(0) });
    fn refuse<T>(_: &T) -> Result<(), ValidationError> {
        CALLS.set(CALLS.get() + 1);
        Err(ValidationError::new("no"))
    }

    #[derive(Deserialize, Validate)]
    #[validate(custom(function = refuse))]
    struct Node {
        #[validate(custom(function = refuse))]
        id: u8,
        #[serde(default)]
        below: Vec<Node>,
    }
    let body = r#"{"id": 1, "below": [{"id": 2}, {"id": 3, "below": [{"id": "x"}]}]}"#;
    assert_eq!(
        found::<Node>(body),
        "no id; no below[0].id; no below[0]; no below[1].id; invalid_type below[1].below[0].id"
    );
    assert_eq!(CALLS.get(), 4);
}

#[test]
fn children_keep_their_marks() {
    #[derive(Deserialize, Validate)]
    struct Parcel {
        ship: bool,
        #[validate(skip)]
        draft: Item,
        #[validate(conditional(when(ship), then(nested)))]
        gift: Item,
        #[validate(stop_at_first)]
        first: Item,
        proven: Option<Valid<Item>>,
    }
    let body =
        |ship, item| format!(r#"{{"ship": {ship}, "draft": {item}, "gift": {item}, "first": {{}}, "proven": {item}}}"#);
    assert_eq!(
        found::<Parcel>(&body(false, r#"{"sku": ""}"#)),
        "required draft.count; required gift.count; required first.sku; length proven.sku; required proven.count"
    );
    assert_eq!(
        found::<Parcel>(&body(true, r#"{"sku": ""}"#)),
        "required draft.count; length gift.sku; required gift.count; required first.sku; length proven.sku; \
         required proven.count"
    );
    let bad = r#"{"sku": "", "count": 1}"#;
    assert_eq!(found::<Parcel>(&body(true, bad)), "length gift.sku; required first.sku; length proven.sku");
    assert_eq!(found::<Parcel>(&body(false, bad)), "required first.sku; length proven.sku");
}

#[test]
fn a_condition_decides_on_the_children_of_a_broken_field() {
    #[derive(Deserialize, Validate)]
    struct Parcel {
        #[serde(alias = "presents")]
        #[validate(conditional(when(ship), then(nested)))]
        gifts: Box<[Item]>,
        ship: bool,
    }
    let found = |ship| {
        found::<Parcel>(&format!(r#"{{"presents": [{{"sku": "", "count": 1}}, {{"count": 0}}], "ship": {ship}}}"#))
    };
    assert_eq!(found("true"), "length presents[0].sku; required presents[1].sku; range presents[1].count");
    assert_eq!(found("false"), "required presents[1].sku");
    assert_eq!(found("1"), "required presents[1].sku; invalid_type ship");
}

#[test]
fn a_collection_under_another_name_is_looked_into() {
    type Tags = Vec<String>;
    type Ids = std::collections::HashSet<u8>;
    type Scores = BTreeMap<String, u8>;

    #[derive(Deserialize, Validate)]
    struct Post {
        #[validate(length(max = 1), each(clean(trim), length(min = 2, max = 3)))]
        tags: Option<Tags>,
        #[validate(each(range(min = 1)))]
        ids: Maybe<Ids>,
        #[serde(default)]
        #[validate(each(keys(prefix = "x"), each(range(max = 9))))]
        scores: Vec<Scores>,
    }
    assert_eq!(
        found::<Post>(
            r#"{"tags": [" abc ", 1, "a", null], "ids": [1, -1, 0], "scores": [{"a": 1, "xa": "", "xb": 10}]}"#
        ),
        "invalid_type tags[1]; length tags[2]; invalid_type tags[3]; invalid_value ids[1]; range ids[2]; \
         prefix scores[0][\"a\"]; invalid_type scores[0][\"xa\"]; range scores[0][\"xb\"]"
    );
    #[cfg(feature = "query")]
    assert_eq!(
        crate::summary(fraise::from_query::<Post>("ids=x&ids=1&ids=0&ids=y").err()),
        "invalid_value ids[0]; range ids[2]; invalid_value ids[3]"
    );
}

#[test]
fn a_holder_that_only_shares_a_standard_name_is_not_taken_for_its_content() {
    #[derive(Deserialize)]
    struct Box<T> {
        content: T,
    }
    #[derive(Deserialize)]
    struct Rc<T>(T, String);

    #[derive(Deserialize, Validate)]
    struct Parcel {
        own: Box<BTreeMap<String, u8>>,
        pair: Rc<Vec<u8>>,
        usual: Option<BTreeMap<String, u8>>,
        patch: Maybe<(u8, u8)>,
    }
    assert_eq!(
        found::<Parcel>(
            r#"{"own": {"content": {"a": ""}}, "pair": [[1], 2], "usual": {"a": "", "b": ""}, "patch": ["", ""]}"#
        ),
        "invalid_type own.content[\"a\"]; invalid_type pair[1]; invalid_type usual[\"a\"]; invalid_type usual[\"b\"]; \
         invalid_type patch[0]; invalid_type patch[1]"
    );
}

#[test]
fn a_list_is_not_blamed_for_what_one_element_alone_would_lack() {
    #[derive(Deserialize)]
    #[serde(try_from = "Vec<u8>")]
    struct Line;

    impl TryFrom<Vec<u8>> for Line {
        type Error = ValidationError;

        fn try_from(points: Vec<u8>) -> Result<Self, ValidationError> {
            if points.len() < 2 { Err(ValidationError::new("lonely").at_index(0)) } else { Ok(Line) }
        }
    }
    #[derive(Deserialize, Validate)]
    struct Drawing(Line);

    assert_eq!(found::<Drawing>("[1, true, 2, null]"), "invalid_type [1]; invalid_type [3]");
    assert_eq!(found::<Drawing>("[1]"), "lonely [0]");
}

#[test]
fn children_in_the_tuples_and_keys_of_a_member_are_checked() {
    #[derive(Deserialize, Validate, PartialEq, Eq, PartialOrd, Ord)]
    struct Name(#[validate(length(min = 2))] String);

    impl std::fmt::Display for Name {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            self.0.fmt(f)
        }
    }

    #[derive(Deserialize, Validate)]
    struct Shelf {
        pairs: Vec<Option<(u8, Item)>>,
        #[validate(each(each(range(min = 1))))]
        counts: Vec<BTreeMap<Name, u8>>,
        rows: Option<BTreeMap<u8, BTreeMap<Name, u8>>>,
    }
    assert_eq!(
        found::<Shelf>(r#"{"pairs": [], "rows": {"1": {"a": 1}}}"#),
        r#"required counts; length rows["1"]["a"]"#
    );
    assert_eq!(
        found::<Shelf>(r#"{"pairs": [[1, {"sku": "", "count": 1}], null, 1], "counts": [{"a": 1, "bb": 0}, 1]}"#),
        "length pairs[0][1].sku; invalid_type pairs[2]; range counts[0][\"bb\"]; length counts[0][\"a\"]; \
         invalid_type counts[1]"
    );
}

#[test]
fn rules_for_members_are_found_inside_all() {
    #[derive(Deserialize, Validate)]
    struct Scores(#[validate(all(keys(prefix = "x"), all(each(range(max = 9)))))] BTreeMap<String, u8>);

    assert_eq!(found::<Scores>(r#"{"a": 10, "x": true}"#), r#"prefix ["a"]; range ["a"]; invalid_type ["x"]"#);
}

#[test]
fn the_only_error_of_a_broken_field_says_why_it_does_not_parse() {
    #[derive(Deserialize, Validate)]
    struct Post {
        #[validate(each(not_blank), stop_at_first)]
        tags: [String; 2],
        #[validate(stop_at_first)]
        item: Option<Item>,
    }
    assert_eq!(found::<Post>(r#"{"tags": ["", 1]}"#), "invalid_type tags[1]");
    assert_eq!(found::<Post>(r#"{"tags": [""]}"#), "invalid_value tags");
    assert_eq!(found::<Post>(r#"{"tags": ["", ""], "item": {"sku": ""}}"#), "not_blank tags[0]; required item.count");
}

#[test]
fn null_is_told_from_left_out() {
    #[derive(Deserialize, Validate)]
    struct Patch {
        #[validate(not_null)]
        name: Maybe<String>,
        #[validate(present)]
        note: Maybe<String>,
        item: Maybe<Box<Item>>,
    }
    assert_eq!(
        found::<Patch>(r#"{"name": null, "item": {}}"#),
        "not_null name; present note; required item.sku; required item.count"
    );
    assert_eq!(found::<Patch>(r#"{"note": 1}"#), "invalid_type note");
}
