//! serde stays the judge, whatever its attributes say.

use std::borrow::Cow;
use std::collections::BTreeMap;

use fraise::{OneOf, Validate};
use serde::{Deserialize, Deserializer, Serialize};

use crate::{Item, found};

fn from_text<'de, D: Deserializer<'de>>(input: D) -> Result<u8, D::Error> {
    String::deserialize(input)?.parse().map_err(serde::de::Error::custom)
}

mod text {
    pub(super) use super::from_text as deserialize;
}

struct Text;

impl Text {
    fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<u8, D::Error> {
        from_text(input)
    }
}

#[test]
fn functions_read_their_fields() {
    #[derive(Deserialize, Validate)]
    struct Numbers {
        #[serde(deserialize_with = "from_text")]
        #[validate(range(max = 9))]
        a: u8,
        #[serde(with = "text")]
        #[validate(range(max = 9))]
        b: u8,
        #[serde(with = "Text")]
        c: u8,
        #[serde(with = "text")]
        d: u8,
        e: bool,
    }
    #[derive(Deserialize, Validate)]
    #[serde(tag = "kind")]
    enum Tagged {
        A {
            #[serde(with = "text")]
            d: u8,
            e: bool,
        },
    }
    assert_eq!(found::<Numbers>(r#"{"a": "10", "b": "10", "c": "1", "d": "1"}"#), "range a; range b; required e");
    assert_eq!(
        found::<Numbers>(r#"{"a": 1, "b": 1, "c": 1, "d": 1, "e": true}"#),
        "invalid_type a; invalid_type b; invalid_type c; invalid_type d"
    );
    assert_eq!(found::<Numbers>("{}"), "required a; required b; required c; required d; required e");
    assert_eq!(found::<Tagged>(r#"{"kind": "A", "d": "1"}"#), "required e");
    assert_eq!(found::<Tagged>(r#"{"kind": "A", "d": 1}"#), "invalid_type d; required e");
}

#[test]
fn defaults_aliases_and_skips() {
    fn none() -> u8 {
        0
    }
    #[derive(Deserialize, Validate)]
    #[serde(deny_unknown_fields, rename_all = "camelCase")]
    struct Settings {
        #[serde(default)]
        #[validate(length(min = 1))]
        tags: Vec<String>,
        #[serde(default = "none")]
        #[validate(range(min = 1))]
        size: u8,
        #[serde(alias = "login")]
        #[validate(length(min = 2))]
        user_name: String,
        #[serde(skip)]
        cache: u8,
    }
    #[derive(Default, Deserialize, Validate)]
    #[serde(default)]
    struct Filter {
        a: u8,
        b: u8,
    }
    assert_eq!(found::<Settings>("{}"), "length tags; range size; required userName");
    assert_eq!(
        found::<Settings>(r#"{"x": 1, "tags": ["a"], "size": 1, "login": "a", "cache": 1}"#),
        "length login; unknown_field x; unknown_field cache"
    );
    assert_eq!(found::<Settings>(r#"{"tags": ["a"], "size": 1, "login": "a"}"#), "length login");
    assert_eq!(
        found::<Settings>(r#"{"tags": 1, "size": 1, "userName": "ab", "login": "ab"}"#),
        "invalid_type tags; duplicate_field login"
    );
    assert_eq!(found::<Filter>(r#"{"b": "x"}"#), "invalid_type b");
}

#[test]
fn each_field_keeps_its_name_in_a_struct_of_any_width() {
    macro_rules! refuse_each {
        ($($name:ident)*) => {{
            #[derive(Deserialize, Validate)]
            struct Wide {
                #[serde(skip)]
                unsent: bool,
                $(#[validate(range(min = 1))] $name: u8,)*
            }
            let names = [$(stringify!($name)),*];
            let outcomes = || names.iter().zip([("true", "invalid_type"), ("0", "range")].into_iter().cycle());
            let members: Vec<_> = outcomes().map(|(name, (value, _))| format!("{name:?}: {value}")).collect();
            let errors: Vec<_> = outcomes().map(|(name, (_, code))| format!("{code} {name}")).collect();
            assert_eq!(found::<Wide>(&format!("{{{}}}", members.join(","))), errors.join("; "));
        }};
    }
    refuse_each!(a b c d e f g h i j k l m n o p);
    refuse_each!(a b c d e f g h i j k l m n o p q r s);
}

#[test]
fn flattened_fields_share_the_members() {
    #[derive(Deserialize, Validate)]
    struct Zip {
        zip: String,
    }
    #[derive(Deserialize, Validate)]
    #[serde(deny_unknown_fields)]
    struct Located {
        address: Zip,
    }
    #[derive(Deserialize, Validate)]
    enum Size {
        Litres(#[validate(range(min = 1))] u8),
    }
    #[derive(Deserialize, Validate)]
    struct Shop {
        zip: String,
        #[serde(flatten)]
        located: Located,
        #[serde(flatten)]
        size: Size,
        #[serde(flatten)]
        others: BTreeMap<String, bool>,
    }
    assert_eq!(found::<Shop>(r#"{"zip": "1", "address": {}, "Litres": 1}"#), "required address.zip");
    assert_eq!(
        found::<Shop>(r#"{"address": {"zip": 1}, "Litres": 0, "open": true, "new": 1}"#),
        r#"required zip; invalid_type address.zip; range Litres; invalid_type ["new"]"#
    );
}

#[test]
fn every_tagging_has_whole_paths() {
    macro_rules! payment {
        ($name:ident $($tagging:meta)?) => {
            #[derive(Deserialize, Validate)]
            $(#[$tagging])?
            enum $name {
                #[serde(alias = "card")]
                Card { cvc: u16, #[validate(length(min = 2))] name: String },
                Goods(Item),
                Cash,
            }
        };
    }
    payment!(External);
    payment!(Internal serde(tag = "kind"));
    payment!(Adjacent serde(tag = "kind", content = "data"));
    payment!(Untagged serde(untagged));

    assert_eq!(found::<External>(r#"{"card": {"cvc": "x", "name": ""}}"#), "invalid_type card.cvc; length card.name");
    assert_eq!(found::<External>(r#"{"card": {"cvc": 1, "name": ""}}"#), "length card.name");
    assert_eq!(found::<Internal>(r#"{"kind": "Card", "cvc": "x"}"#), "invalid_type cvc; required name");
    assert_eq!(found::<Internal>(r#"{"sku": "", "kind": "Goods"}"#), "length sku; required count");
    assert_eq!(
        found::<Vec<Internal>>(r#"[{"kind": "Coin"}, {}, {"kind": "Cash"}]"#),
        "enum [0].kind; required [1].kind"
    );
    assert_eq!(found::<Adjacent>(r#"{"data": {"count": 0}, "kind": "Goods"}"#), "required data.sku; range data.count");
    assert_eq!(found::<Adjacent>(r#"{"kind": "Goods"}"#), "required data");
    assert_eq!(
        found::<Vec<Untagged>>(r#"[{"cvc": "x"}, {"cvc": 1, "name": ""}]"#),
        "invalid_value [0]; length [1].name"
    );
}

#[test]
fn a_one_of_is_looked_into() {
    #[derive(OneOf)]
    enum By {
        ItemInfo(Item),
        Ids(Vec<u8>),
    }
    assert_eq!(
        found::<Vec<By>>(r#"[{"itemInfo": {}}, {"ids": ["a", "b"]}, {"ids": "a", "itemInfo": 1}, {"ids": null}]"#),
        "required [0].itemInfo.sku; required [0].itemInfo.count; invalid_type [1].ids[0]; invalid_type [1].ids[1]; one_of [2]; one_of [3]"
    );
}

#[test]
fn borrowed_fields_are_checked() {
    #[derive(Deserialize, Validate)]
    struct Name<'a>(#[validate(length(min = 2))] &'a str);

    #[derive(Deserialize, Validate)]
    struct Person<'a> {
        #[validate(length(min = 2))]
        first: &'a str,
        #[serde(borrow)]
        #[validate(length(min = 2))]
        last: Cow<'a, str>,
        #[serde(borrow)]
        others: Vec<Name<'a>>,
        age: u8,
    }
    assert_eq!(
        found::<Person<'_>>(r#"{"first": "a", "last": "\n", "others": ["a", 1]}"#),
        "length first; length last; length others[0]; invalid_type others[1]; required age"
    );
}

#[test]
fn generic_fields_are_checked() {
    #[derive(Deserialize, Validate)]
    struct Page<T, Extra> {
        #[validate(range(max = 100))]
        size: u32,
        #[validate(nested)]
        items: Vec<T>,
        extra: Extra,
    }
    #[derive(Deserialize, Validate)]
    struct Paged<T> {
        page: u8,
        #[serde(flatten)]
        #[validate(nested)]
        filter: T,
    }
    let body = r#"{"size": 999, "items": [{"sku": "", "count": 1}, {}], "extra": "x"}"#;
    assert_eq!(
        found::<Page<Item, u8>>(body),
        "range size; length items[0].sku; required items[1].sku; required items[1].count; invalid_type extra"
    );
    assert_eq!(found::<Page<Item, Option<u8>>>("{}"), "required size; required items");
    assert_eq!(found::<Page<Item, u8>>(r#"{"size": 999, "items": []}"#), "range size; required extra");
    assert_eq!(found::<Page<Item, &str>>(r#"{"items": [], "extra": "x"}"#), "required size");
    assert_eq!(found::<Paged<Item>>(r#"{"sku": ""}"#), "required page; length sku; required count");
}

#[test]
fn a_deserialize_by_hand_is_not_second_guessed() {
    #[derive(Validate)]
    struct Price {
        cents: u8,
        currency: String,
    }
    impl<'de> Deserialize<'de> for Price {
        fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
            #[derive(Deserialize)]
            struct Written {
                cents: String,
                currency: u8,
            }
            Written::deserialize(input).map(|written| Price { cents: written.currency, currency: written.cents })
        }
    }
    assert_eq!(found::<Price>(r#"{"cents": "1", "currency": "x"}"#), "invalid_type currency");
}

/// These compile, though serde could not read them as the derive would.
mod never_read {
    use super::*;

    mod only_writes {
        #[allow(clippy::trivially_copy_pass_by_ref)]
        pub fn serialize<S: serde::Serializer>(number: &u8, output: S) -> Result<S::Ok, S::Error> {
            output.serialize_u8(*number)
        }
    }

    type Code = &'static str;

    #[derive(Serialize)]
    struct NoDefault;

    #[derive(Serialize, Validate)]
    struct Response {
        #[serde(with = "only_writes")]
        #[validate(range(min = 1))]
        count: u8,
        #[serde(default)]
        mark: NoDefault,
        #[validate(length(min = 1))]
        code: Code,
    }

    #[derive(Deserialize, Validate)]
    struct Constant<'a>(&'a str, &'static str);

    #[derive(Validate)]
    struct Bounded<'a, T: Deserialize<'a>>(&'a str, T, Constant<'static>);

    #[derive(Validate)]
    struct HoldsConstant<'a>(Constant<'a>);

    #[derive(Validate)]
    struct Unsized(u8, std::path::Path);
}
