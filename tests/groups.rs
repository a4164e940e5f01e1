//! The rules on a struct or a variant, and the enums of `one_of`.

#![expect(clippy::option_option, reason = "\"provided\" holds at any depth")]

mod common;

use common::{NONE, codes, errors};
use fraise::{Validate, ValidationError, ValidationErrors};
use serde::Deserialize;

#[test]
fn false_zero_and_empty_are_provided() {
    #[derive(Default, Validate)]
    #[validate(at_most_one(a, b, c, d))]
    struct Few {
        a: Option<bool>,
        b: Option<Option<u8>>,
        c: Option<String>,
        d: Option<Vec<u8>>,
    }

    assert_eq!(errors(&Few::default()), NONE);
    assert_eq!(errors(&Few { a: Some(false), b: Some(None), ..Few::default() }), NONE);
    let all = Few { a: Some(false), b: Some(Some(0)), c: Some(String::new()), d: Some(vec![]) };
    assert_eq!(errors(&all), ["At most one of [a, b, c, d] may be provided, but 4 were provided"]);
}

#[test]
fn group_rules_come_last_and_take_labels() {
    #[derive(Default, Validate)]
    #[validate(one_of(message, code, message = "Pick one", code = "pick"), any_of(message, code))]
    #[validate(required_if_absent(absent_field = code, then_required(message)))]
    struct Labelled {
        message: Option<u8>,
        code: Option<u8>,
        #[validate(range(min = 1))]
        last: u8,
    }

    assert_eq!(codes(&Labelled::default()), ["range", "pick", "any_of", "required_if_absent"]);
    assert_eq!(errors(&Labelled::default())[1], "Pick one");
}

#[test]
fn a_variant_has_group_rules() {
    #[derive(Deserialize, Validate)]
    #[serde(rename_all = "snake_case", rename_all_fields = "camelCase")]
    enum Delivery {
        #[validate(conditional_required(if_field_present = gift_note, then_required(full_name, city)))]
        ByPost { gift_note: Option<String>, full_name: Option<String>, city: Option<String> },
    }

    let delivery: Delivery = serde_json::from_str(r#"{"by_post": {"giftNote": "", "city": ""}}"#).unwrap();
    assert_eq!(errors(&delivery), ["by_post: Since 'giftNote' is provided, 'fullName' must also be provided"]);
}

#[test]
fn a_custom_function_puts_errors_at_fields() {
    #[derive(Deserialize, Validate)]
    #[serde(rename_all = "camelCase")]
    #[validate(custom(function = Self::check))]
    struct Stay {
        #[validate(range(min = 1))]
        first_night: u8,
    }

    impl Stay {
        fn check(&self) -> Result<(), ValidationErrors> {
            let error =
                || ValidationError::new("closed").with_message(format!("Closed until {}", self.first_night + 1));
            [error().at("first_night"), error()].into_iter().collect::<ValidationErrors>().into_result()
        }
    }

    assert_eq!(
        errors(&Stay { first_night: 0 }),
        ["firstNight: Value at least 1", "firstNight: Closed until 1", "Closed until 1"]
    );
}

#[derive(Clone, Debug, Default, PartialEq, Validate)]
#[validate(one_of(author_id, r#type, deep, enum_name = PostAuthor))]
struct Post {
    author_id: Option<u32>,
    r#type: Alias,
    deep: Option<Option<Box<Self>>>,
}

type Alias = Option<String>;

#[test]
fn enum_name_gives_the_provided_field() {
    let mut post = Post { r#type: Some("guest".into()), deep: Some(None), ..Post::default() };
    assert_eq!(post.post_author(), Ok(PostAuthorRef::Type(&"guest".to_owned())));
    assert_eq!(post.take_post_author().clone(), Ok(PostAuthor::Type("guest".into())));
    assert_eq!(post, Post { deep: Some(None), ..Post::default() });

    let mut post = Post { deep: Some(Some(Box::default())), ..Post::default() };
    assert!(matches!(post.post_author(), Ok(PostAuthorRef::Deep(inner)) if inner.author_id.is_none()));
    assert_eq!(post.take_post_author(), Ok(PostAuthor::Deep(Box::default())));
    assert_eq!(format!("{:?}", PostAuthor::AuthorId(7)), "AuthorId(7)");
}

#[test]
fn a_failed_take_changes_nothing() {
    for mut post in [Post::default(), Post { author_id: Some(1), r#type: Some("x".into()), deep: None }] {
        let (before, errors) = (post.clone(), post.validate().unwrap_err());
        assert_eq!(post.post_author().unwrap_err(), errors);
        assert_eq!(post.take_post_author().unwrap_err(), errors);
        assert_eq!(post, before);
    }
}

#[test]
fn the_enums_take_only_the_generics_and_traits_that_they_can() {
    struct Plain;

    #[derive(Validate)]
    #[validate(one_of(name, value, plain, enum_name = Match))]
    struct Query<'a, T: IntoIterator, U: Default = u8, const N: usize = 1>
    where
        U: Copy,
    {
        name: Option<&'a str>,
        value: Option<T::Item>,
        plain: Option<Plain>,
        rest: [U; N],
    }

    let mut query: Query<'_, Vec<i8>> = Query { name: None, value: Some(-1), plain: None, rest: [0] };
    let borrowed = query.r#match().unwrap();
    assert!(matches!([borrowed, borrowed], [MatchRef::Value(-1), MatchRef::Value(-1)]));
    let taken: Result<Match<'_, Vec<i8>>, _> = query.take_match();
    assert!(matches!(taken, Ok(Match::Value(-1))));
}
