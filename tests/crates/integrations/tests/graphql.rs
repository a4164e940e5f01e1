//! A real async-graphql schema with validated arguments.

use async_graphql::{EmptyMutation, EmptySubscription, ID, InputObject, MaybeUndefined, Object, OneofObject, Schema};
use fraise::{Valid, Validate};
use serde::Deserialize;
use serde_json::{Value, json};

#[derive(InputObject, Validate)]
#[validate(any_of(cover_image, line_2nd))]
struct PostInput {
    #[validate(length(min = 1))]
    post_title: String,
    cover_image: Option<Media>,
    #[validate(length(max = 3))]
    line_2nd: MaybeUndefined<String>,
    #[graphql(flatten)]
    schedule: Schedule,
}

#[derive(OneofObject, Validate)]
enum Media {
    RemoteUrl(
        #[validate(prefix = "https://")]
        String,
    ),
    #[graphql(name = "ids")]
    Uploads(#[validate(each(alphanumeric))] Vec<ID>),
}

/// serde and GraphQL name its fields differently.
#[derive(Deserialize, InputObject, Validate)]
#[graphql(rename_fields = "SCREAMING_SNAKE_CASE")]
struct Schedule {
    #[serde(rename = "from")]
    first_day: Option<u8>,
    #[graphql(name = "until")]
    #[validate(cross_field(gte = first_day))]
    last_day: Option<u8>,
}

struct Query;

#[Object]
impl Query {
    async fn preview(&self, input: Valid<PostInput>, extra: Option<Valid<Vec<Media>>>) -> String {
        format!("{} {}", input.post_title, extra.map_or(0, |extra| extra.len()))
    }
}

fn schema() -> Schema<Query, EmptyMutation, EmptySubscription> {
    Schema::new(Query, EmptyMutation, EmptySubscription)
}

async fn preview(arguments: &str) -> Value {
    serde_json::to_value(schema().execute(format!("{{ preview({arguments}) }}")).await).unwrap()
}

#[tokio::test]
async fn a_valid_input_reaches_the_resolver() {
    let response = preview(r#"input: {postTitle: "Hi", coverImage: {ids: ["a1"]}}"#).await;
    assert_eq!(response, json!({"data": {"preview": "Hi 0"}}));
    assert!(schema().sdl().contains("preview(input: PostInput!, extra: [Media!]): String!"));
}

#[tokio::test]
async fn failures_have_code_and_path_under_extensions() {
    let response =
        preview(r#"input: {postTitle: "", coverImage: {remoteUrl: "ftp://"}, FIRST_DAY: 2, until: 1}"#).await;
    assert_eq!(response["data"], Value::Null);
    let extensions = &response["errors"][0]["extensions"];
    assert_eq!(
        [&extensions["code"], &extensions["path"], &extensions["params"]],
        [&json!("length"), &json!("postTitle"), &json!({"min": 1})]
    );
    let paths: Vec<_> = extensions["errors"].as_array().unwrap().iter().map(|error| error["path"].clone()).collect();
    assert_eq!(paths, ["postTitle", "coverImage.remoteUrl", "until"]);
    assert_eq!(extensions["errors"][2]["message"], "Must be gte FIRST_DAY");
}

#[tokio::test]
async fn names_are_those_of_the_schema() {
    let first = async |arguments| preview(arguments).await["errors"][0]["extensions"]["errors"][0].take();
    assert!(schema().sdl().contains("line2Nd: String"));
    let nothing = first(r#"input: {postTitle: "Hi", line2Nd: null}"#).await;
    assert_eq!(nothing["message"], "At least one of [coverImage, line2Nd] must be provided");
    assert_eq!(
        first(r#"input: {postTitle: "Hi", line2Nd: ""}, extra: [{ids: ["a", "!"]}]"#).await["path"],
        "[0].ids[1]"
    );

    let by_serde = Schedule { first_day: Some(2), last_day: Some(1) }.validate().unwrap_err();
    assert_eq!(by_serde.to_string(), "last_day: Must be gte from");
}

#[tokio::test]
async fn a_scalar_has_serdes_names_and_a_nested_valid_its_whole_path() {
    #[derive(Deserialize, serde::Serialize, Validate)]
    struct Profile {
        #[validate(length(min = 1))]
        display_name: String,
    }
    async_graphql::scalar!(Profile);

    #[derive(InputObject, Validate)]
    struct Item {
        #[validate(length(min = 1))]
        sku: String,
    }

    #[derive(InputObject, Validate)]
    struct Order {
        buyer_profile: Option<Profile>,
        item: Option<Valid<Item>>,
        more_items: Option<Vec<Valid<Item>>>,
    }

    struct Orders;

    #[Object]
    impl Orders {
        async fn place(&self, order: Valid<Order>) -> bool {
            order.item.is_some() || order.more_items.is_some()
        }
    }

    let path = async |order| {
        let response =
            Schema::new(Orders, EmptyMutation, EmptySubscription).execute(format!("{{ place(order: {order}) }}")).await;
        serde_json::to_value(response).unwrap()["errors"][0]["extensions"]["path"].take()
    };
    assert_eq!(path(r#"{buyerProfile: {display_name: ""}}"#).await, "buyerProfile.display_name");
    assert_eq!(path(r#"{item: {sku: ""}}"#).await, "item.sku");
    assert_eq!(path(r#"{item: {sku: "a"}, moreItems: [{sku: "a"}, {sku: ""}]}"#).await, "moreItems[1].sku");
}
