//! The Rust types that a schema becomes.

use fraise::{Maybe, Validate};
use serde_json::json;

use crate::{codes, outcome, read};

#[derive(Clone, Debug, PartialEq, serde::Deserialize, serde::Serialize, Validate)]
pub struct Badge(#[validate(length(min = 1))] String);

mod all {
    fraise::graphql_inputs! {
        schema = ["tests/graphql/files/types.graphql", "tests/graphql/files/types_more.graphql"],
        scalars(Badge = super::Badge),
    }

    /// The macro has left the name free.
    pub struct Unused;
}

#[test]
#[expect(deprecated, reason = "`old` is deprecated in the schema")]
fn names_become_rust_names() {
    let json = json!({"type": "a", "gen": 1, "self": 2, "crate": 3, "_": true, "_and": [], "userId": 4, "user_id": 5, "htmlURL": "b"});
    let all::Names { r#type, r#gen, self_, crate_, __: blank, _and: and, user_id, user_id_2, html_url, old, order: _ } =
        read(&json);
    assert_eq!([r#gen, self_, crate_, user_id, user_id_2, old], [1, 2, 3, 4, 5, 1].map(Maybe::Value));
    assert_eq!([r#type, html_url], ["a", "b"].map(|text| Maybe::Value(text.to_owned())));
    assert_eq!((blank, and), (Maybe::Value(true), Maybe::Value(Vec::new())));
}

#[test]
fn enum_values_keep_their_wire_names() {
    use all::sort_order::{_1080P, CreatedAt2, Self_};
    assert_eq!(json!([CreatedAt2, Self_, _1080P]), json!(["CREATED_AT", "SELF", "_1080P"]));
    assert_eq!(read::<all::sort_order>(&json!("SELF")).as_ref(), "SELF");
    let all::Unused = all::Unused;
}

#[test]
fn types_may_shadow_the_prelude() {
    let json =
        json!({"some": {"items": [null, {"box": {"int": 1}}], "result": "None"}, "match": {"self": {"Type": 1}}});
    assert_eq!(outcome::<all::Option>(&json), Ok(json.clone()));
    assert_eq!(read::<all::Option>(&json).r#match, Maybe::Value(all::r#match::Self_(Box::new(all::r#match::Type2(1)))));
}

#[test]
fn only_recursion_outside_a_list_is_boxed() {
    let comment: all::Comment =
        read(&json!({"text": "b", "parent": {"text": "a"}, "replies": {"text": "c"}, "author": null}));
    let parent: Box<all::Comment> = comment.parent.into_option().unwrap();
    let replies: Vec<all::Comment> = comment.replies.into_option().unwrap();
    let author: Maybe<all::Author> = comment.author;
    assert_eq!((parent.text.as_str(), replies[0].text.as_str(), author), ("a", "c", Maybe::Null));
}

#[test]
fn extensions_add_fields_and_values_across_files() {
    let author: all::Author = read(&json!({"name": "a", "born": {"year": 1990}, "role": "GUEST"}));
    assert_eq!(author.born, Maybe::Value(json!({"year": 1990})));
    assert_eq!((author.role, author.karma), (Maybe::Value(all::Role::Guest), Maybe::Value(5)));
    assert_eq!(
        serde_json::to_string(&author).unwrap(),
        r#"{"name":"a","born":{"year":1990},"role":"GUEST","karma":5,"badge":"gold"}"#
    );
}

#[test]
fn a_mapped_scalar_is_read_and_validated_by_its_own_type() {
    assert_eq!(
        codes::<all::Comment>(&json!({"text": "", "author": {"name": "", "badge": 1}})),
        "invalid_type@author.badge"
    );
    assert_eq!(codes::<all::Comment>(&json!({"text": "", "author": {"name": "", "badge": ""}})), "length@author.badge");
}

#[test]
fn a_default_that_only_its_rust_type_refuses_is_an_error_when_it_is_needed() {
    fraise::graphql_inputs! {
        schema = ["tests/graphql/files/types.graphql", "tests/graphql/files/types_more.graphql"],
        scalars(Badge = std::net::Ipv4Addr),
        only(Author),
    }
    assert_eq!(codes::<Author>(&json!({"name": "", "badge": "192.0.2.1"})), "");
    assert_eq!(codes::<Author>(&json!({"name": ""})), "invalid_default@badge");
}

#[test]
fn nullable_fields_can_be_options() {
    fraise::graphql_inputs! {
        schema = ["tests/graphql/files/types.graphql", "tests/graphql/files/types_more.graphql"],
        scalars(Date = String, Badge = String),
        only(Author),
        nullable = Option,
    }
    let author =
        Author { name: "a".into(), born: None, role: Some(Role::Admin), karma: None, badge: Some("gold".into()) };
    assert_eq!(read::<Author>(&json!({"name": "a", "born": null, "role": "ADMIN", "karma": null})), author);
    assert_eq!(json!(author), json!({"name": "a", "role": "ADMIN", "karma": null, "badge": "gold"}));
}
