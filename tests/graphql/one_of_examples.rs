//! The examples in the `@oneField` proposal, in an article on `@oneOf`, and in Viaduct's manual.

use fraise::{GlobalId, Maybe};
use serde_json::json;

use crate::{codes, messages, read};

fraise::graphql_inputs! { schema = "tests/graphql/files/one_of_examples.graphql" }

#[test]
fn content_blocks() {
    let json = json!({"content": [
        {"post": {"title": "@oneField directive", "body": "..."}},
        {"image": {"photo": "https://..."}},
        {"href": "https://graphql.org"},
    ]});
    let blocks = [
        MediaBlock::Post(PostInput { title: "@oneField directive".into(), body: "...".into() }),
        MediaBlock::Image(ImageInput { photo: "https://...".into(), caption: Maybe::Absent }),
        MediaBlock::Href("https://graphql.org".into()),
    ];
    assert_eq!(read::<AddContentArguments>(&json).content, blocks);
    assert_eq!(codes::<AddContentArguments>(&json!({"content": [{"href": "a"}, {}]})), "one_of@content[1]");
}

#[test]
fn post_searches() {
    assert_eq!(read::<PostMatch>(&json!({"ids": [27, 30, 93]})), PostMatch::Ids(vec![27, 30, 93]));
    let json = json!({"conditions": [{"fullTextSearch": "GraphQL"}, {"title": {"contains": "Facebook"}}]});
    let conditions = vec![
        PostCondition::FullTextSearch("GraphQL".into()),
        PostCondition::Title(PostTitleFilter::Contains("Facebook".into())),
    ];
    assert_eq!(read::<PostMatch>(&json), PostMatch::Conditions(conditions));
    let json = json!({"conditions": [{"title": {"equals": "a", "doesNotContain": "b"}}]});
    assert_eq!(codes::<PostMatch>(&json), "one_of@conditions[0].title");
}

#[test]
fn user_look_ups() {
    assert_eq!(read::<UserWhere>(&json!({"id": 27})), UserWhere::Id("27".into()));
    assert_eq!(read::<UserWhere>(&json!({"username": "Benjie"})), UserWhere::Username("Benjie".into()));
    let json = json!({"organizationAndEmail": {"organization": "graphql-wg", "email": "example@example.com"}});
    let pair = OrganizationAndEmailInput { organization: "graphql-wg".into(), email: "example@example.com".into() };
    assert_eq!(read::<UserWhere>(&json), UserWhere::OrganizationAndEmail(pair));
}

#[test]
fn pets_are_tagged_by_their_key() {
    let pets =
        [PetInput::Cat(CatInput { lives: Maybe::Value(3) }), PetInput::Dog(DogInput { wagging: Maybe::Value(true) })];
    assert_eq!(read::<PetsArguments>(&json!({"pets": [{"cat": {"lives": 3}}, {"dog": {"wagging": true}}]})).pets, pets);
    let union = json!({"pets": [{"__inputname": "Cat", "lives": 3}]});
    assert_eq!(codes::<PetsArguments>(&union), "unknown_field@pets[0].__inputname");
    assert_eq!(read::<MyInput>(&json!({"field2": {}})), MyInput::Field2(CatInput { lives: Maybe::Absent }));
}

#[test]
fn media_is_never_none_and_never_two() {
    let kind = |json| match read::<MediaSource>(&json) {
        MediaSource::Url(_) => "url",
        MediaSource::Upload(_) => "upload",
        MediaSource::ExternalId(_) => "externalId",
    };
    assert_eq!(
        [json!({"url": ""}), json!({"upload": {}}), json!({"externalId": 1})].map(kind),
        ["url", "upload", "externalId"]
    );
    for (json, count) in [(json!({}), 0), (json!({"upload": null}), 0), (json!({"url": "a", "upload": "b"}), 2)] {
        let expected = format!("Exactly one of [url, upload, externalId] must be provided, but {count} were provided");
        assert_eq!(messages::<MediaSource>(&json), expected);
    }
}

#[test]
fn character_searches() {
    let search = |json| read::<CharacterSearchInput>(&json);
    assert_eq!(search(json!({"byName": "Luke Skywalker"})), CharacterSearchInput::ByName("Luke Skywalker".into()));
    assert_eq!(search(json!({"byBirthYear": "19BBY"})), CharacterSearchInput::ByBirthYear("19BBY".into()));
    assert_eq!(search(json!({"byId": "Q2hhcmFjdGVyOjE="})), CharacterSearchInput::ById(GlobalId::new("1")));

    assert_eq!(codes::<CharacterSearchInput>(&json!({})), "one_of@");
    assert_eq!(codes::<CharacterSearchInput>(&json!({"byName": "Luke", "byBirthYear": "19BBY"})), "one_of@");
    assert_eq!(
        messages::<CharacterSearchInput>(&json!({"byId": "UGxhbmV0OjE="})),
        "byId: Must be an ID of type Character"
    );
}
