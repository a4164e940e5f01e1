//! Queries and forms, as browsers and HTTP clients write them.
#![cfg(feature = "query")]

use std::collections::{BTreeMap, HashMap};
use std::net::IpAddr;

use fraise::{Validate, from_query};
use serde::Deserialize;

use crate::{common, summary};

fn found<'de, T: Deserialize<'de> + Validate>(query: &'de str) -> String {
    summary(from_query::<T>(query).err())
}

#[derive(Debug, Default, Deserialize, Validate, PartialEq)]
struct Fields {
    name: String,
    #[validate(range(min = 1))]
    page: Option<u32>,
    note: Option<String>,
    address: Option<IpAddr>,
    order: Option<Order>,
    #[serde(default)]
    agree: bool,
    ratio: Option<f64>,
    #[serde(default)]
    #[validate(each(length(min = 1)))]
    tag: Vec<String>,
    id: Option<Vec<i8>>,
}

#[derive(Debug, Deserialize, PartialEq)]
enum Order {
    Up,
}

#[derive(Debug, Deserialize, Validate)]
struct Flattened {
    #[serde(flatten)]
    fields: Fields,
}

#[derive(Debug, Deserialize, Validate)]
struct Twice {
    #[serde(flatten)]
    inner: Flattened,
}

#[derive(Debug, Deserialize, Validate)]
#[serde(tag = "kind")]
enum Tagged {
    A(Fields),
}

/// A query means the same whether serde buffers its values or not.
#[track_caller]
fn read(query: &str) -> Result<Fields, String> {
    let direct = from_query::<Fields>(query).map(fraise::Valid::into_inner).map_err(|errors| summary(Some(errors)));
    let tagged =
        from_query::<Tagged>(&format!("{query}&kind=A")).map(fraise::Valid::into_inner).map(|Tagged::A(fields)| fields);
    let others = [
        from_query::<Flattened>(query).map(|it| it.into_inner().fields),
        from_query::<Twice>(query).map(|it| it.into_inner().inner.fields),
        tagged,
    ];
    for other in others {
        assert_eq!(other.map_err(|errors| summary(Some(errors))), direct, "{query}");
    }
    direct
}

fn named(name: &str) -> Fields {
    Fields { name: name.into(), ..Fields::default() }
}

#[test]
fn values_get_their_types() {
    assert_eq!(read("name=2&page=2&note=2"), Ok(Fields { page: Some(2), note: Some("2".into()), ..named("2") }));
    assert_eq!(read("agree=on&name=on&ratio=1e%2B2"), Ok(Fields { agree: true, ratio: Some(100.0), ..named("on") }));
    assert_eq!(
        read("\u{feff}name=th%C3%A9+vert&&order=Up"),
        Ok(Fields { order: Some(Order::Up), ..named("thé vert") })
    );
    assert_eq!(read("?name=100%"), Ok(named("100%")));
}

#[test]
fn repeated_keys_fill_a_list() {
    let tagged = |tags: &[&str]| Fields { tag: tags.iter().map(|&tag| tag.into()).collect(), ..named("x") };
    assert_eq!(read("tag=a&name=x&tag=b+c"), Ok(tagged(&["a", "b c"])));
    assert_eq!(read("tag[]=1&tag%5B%5D=2&name=x"), Ok(tagged(&["1", "2"])));
    assert_eq!(read("tag=a,b&name=x"), Ok(tagged(&["a,b"])));
    assert_eq!(read("id=-1&id=2&name=x"), Ok(Fields { id: Some(vec![-1, 2]), ..named("x") }));
    assert_eq!(read("name=a&name=b"), Err("duplicate_field name".into()));
}

#[test]
fn a_long_text_leaves_the_other_values_their_types() {
    let name = "1".repeat(1 << 20);
    let fields = read(&format!("name={name}&page=1&agree=on&ratio=1&tag=1&id=1&address=&order=&note=1")).unwrap();
    assert_eq!((fields.name.len(), fields.id, fields.note.as_deref()), (1 << 20, Some(vec![1]), Some("1")));
}

#[test]
fn a_blank_is_absent_unless_it_is_text() {
    assert_eq!(
        read("name=&page=&note=&address=&order=&ratio&id="),
        Ok(Fields { note: Some(String::new()), ..named("") })
    );
}

/// Each is what the client has sent for the same values.
#[test]
fn real_clients_are_understood() {
    let chromium = "name=Th%C3%A9+%26+co+%2B+1&page=&note=a%0D%0Ab&address=&order=&agree=on&ratio=1e3&tag%5B%5D=a+b&tag%5B%5D=%C3%BC&id=-1";
    let url_search_params =
        "name=Th%C3%A9+%26+co+%2B+1&page=&note=a%0D%0Ab&agree=true&ratio=1000&tag=a+b&tag=%C3%BC&id=-1";
    let curl = "name=Th%C3%A9+%26+co+%2B+1&note=a%0D%0Ab&agree=true&ratio=1000&tag[]=a b&tag[]=ü&id=-1";
    let expected = || Fields {
        note: Some("a\r\nb".into()),
        agree: true,
        ratio: Some(1000.0),
        tag: vec!["a b".into(), "ü".into()],
        id: Some(vec![-1]),
        ..named("Thé & co + 1")
    };
    for query in [chromium, url_search_params, curl] {
        assert_eq!(read(query), Ok(expected()));
    }
}

#[test]
fn every_error_is_reported() {
    assert_eq!(
        read("page=0&note=&address=x&order=Down&agree=yes&ratio=&tag=a&tag=&id=1&id=x&id=999"),
        Err("required name; range page; invalid_value address; enum order; invalid_value agree; length tag[1]; \
             invalid_value id[1]; invalid_value id[2]"
            .into())
    );
}

#[test]
fn only_a_value_that_is_read_must_be_utf_8() {
    assert_eq!(read("name=x&utm_term=caf%E9&%E9=1"), Ok(named("x")));
    assert_eq!(read("name=caf%E9"), Err("encoding".into()));
    assert_eq!(read("page=x&name=caf%E9"), Err("encoding".into()));
}

#[test]
fn maps_pairs_and_borrowed_text() {
    #[derive(Deserialize, Validate)]
    struct Counts<'a> {
        name: &'a str,
        #[serde(flatten)]
        counts: HashMap<String, u32>,
    }
    #[derive(Deserialize, Validate)]
    struct Any(BTreeMap<String, String>);
    #[derive(Deserialize, Validate)]
    struct Pairs(Vec<(String, u8)>);

    let query = (0..5000).fold("name=7".to_owned(), |query, index| query + &format!("&k{index}={index}"));
    let counts = from_query::<Counts<'_>>(&query).unwrap();
    assert_eq!((counts.name, counts.counts.len(), counts.counts["k4999"]), ("7", 5000, 4999));
    assert_eq!(found::<Counts<'_>>("a=1&b=x"), r#"required name; invalid_value ["b"]"#);
    assert_eq!(
        from_query::<Any>("a[]=1&b=1&b=2").unwrap().0,
        [("a[]".into(), "1".into()), ("b".into(), "2".into())].into()
    );
    assert_eq!(from_query::<Pairs>("b=1&a=2&b=3").unwrap().0, [("b".into(), 1), ("a".into(), 2), ("b".into(), 3)]);
}

#[test]
fn random_queries_mean_the_same_below_flatten() {
    let keys = ["name", "page", "note", "address", "order", "ratio", "tag", "tag[]", "id", "x", "%FF"];
    let values = ["", "", "0", "1", "-1", "1.5", "on", "Up", "a+b", "::1", "%31", "%"];
    let (mut random, cases) = common::seeded(3000);
    let mut accepted = 0;
    for _ in 0..cases {
        let pairs = (0..random.usize(..6))
            .map(|_| format!("{}={}", random.choice(keys).unwrap(), random.choice(values).unwrap()));
        accepted += u64::from(read(&pairs.collect::<Vec<_>>().join("&")).is_ok());
    }
    assert!(accepted > cases / 50);
}
