//! Global IDs. Users store them, so the encoded texts here must never change.
#![cfg(feature = "graphql")]

mod common;

use std::collections::HashSet;

use fraise::{GlobalId, IdEncoding, IdOf, Validate};
use serde::Deserialize;

enum Ship {}

impl IdOf for Ship {
    const TYPE_NAMES: &[&str] = &["Ship"];
}

enum RelayShip {}

impl IdOf for RelayShip {
    const TYPE_NAMES: &[&str] = &["Ship"];
    const ENCODING: IdEncoding = IdEncoding::Relay;
}

/// An internal ID, and its encodings by Viaduct's rules and by Relay's.
const ENCODED: &[(&str, &str, &str)] = &[
    ("7", "U2hpcDo3", "U2hpcDo3"),
    ("", "U2hpcDo=", "U2hpcDo="),
    ("eu:42", "U2hpcDpldSUzQTQy", "U2hpcDpldTo0Mg=="),
    ("two words", "U2hpcDp0d28rd29yZHM=", "U2hpcDp0d28gd29yZHM="),
    ("1+1=2", "U2hpcDoxJTJCMSUzRDI=", "U2hpcDoxKzE9Mg=="),
    ("100%", "U2hpcDoxMDAlMjU=", "U2hpcDoxMDAl"),
    ("%41", "U2hpcDolMjU0MQ==", "U2hpcDolNDE="),
    ("~~~?", "U2hpcDolN0UlN0UlN0UlM0Y=", "U2hpcDp+fn4/"),
    ("a*b-c.d_e", "U2hpcDphKmItYy5kX2U=", "U2hpcDphKmItYy5kX2U="),
    ("Zoë", "U2hpcDpabyVDMyVBQg==", "U2hpcDpab8Or"),
    ("🚀", "U2hpcDolRjAlOUYlOUElODA=", "U2hpcDrwn5qA"),
];

fn refusal<T: IdOf>(text: &str) -> String {
    let error = text.parse::<GlobalId<T>>().unwrap_err();
    format!("{}: {}", error.code(), error.message())
}

#[test]
fn encodes_and_decodes_both_forms() {
    fn check<T: IdOf>(internal_id: &str, encoded: &str) {
        assert_eq!(GlobalId::<T>::new(internal_id).to_string(), encoded);
        for text in [encoded, encoded.trim_end_matches('=')] {
            let id: GlobalId<T> = serde_json::from_value(text.into()).unwrap();
            assert_eq!((id.type_name(), id.internal_id()), ("Ship", internal_id));
            assert_eq!(serde_json::to_value(&id).unwrap(), encoded);
        }
    }
    for &(internal_id, viaduct, relay) in ENCODED {
        check::<Ship>(internal_id, viaduct);
        check::<RelayShip>(internal_id, relay);
    }
}

#[test]
fn spellings_of_one_id_are_equal() {
    // `Ship:a%3Ab`, `Ship:a%3ab` and `Ship:a:b`.
    let ids: HashSet<GlobalId<Ship>> =
        ["U2hpcDphJTNBYg==", "U2hpcDphJTNhYg", "U2hpcDphOmI="].map(|id| id.parse().unwrap()).into();
    assert_eq!(ids, [GlobalId::new("a:b")].into());
}

#[test]
fn names_what_is_wrong() {
    let malformed = |problem| format!("global_id: Must be a global ID, but {problem}");
    for text in ["Ship:1", "U2hpcDox ", "U2hpcDp-fn4_", "U"] {
        assert_eq!(refusal::<Ship>(text), malformed("is not base64"), "{text}");
    }
    assert_eq!(refusal::<Ship>("U2hpcA=="), malformed("has no colon after its type"));
    assert_eq!(refusal::<Ship>(""), malformed("has no colon after its type"));
    assert_eq!(refusal::<Ship>("U2hpcDr/"), malformed("does not decode to UTF-8 text"));
    // `Ship:5%` and `Ship:%FF`.
    assert_eq!(refusal::<Ship>("U2hpcDo1JQ=="), malformed("has a broken % escape"));
    assert_eq!(refusal::<Ship>("U2hpcDolRkY="), malformed("has a broken % escape"));
    // `Boat:1` and `ship:1`.
    assert_eq!(refusal::<Ship>("Qm9hdDox"), "id_of: Must be an ID of type Ship");
    assert_eq!(refusal::<RelayShip>("c2hpcDox"), "id_of: Must be an ID of type Ship");
}

#[test]
fn works_in_a_type_written_by_hand() {
    #[derive(Debug, Deserialize, Validate)]
    struct Convoy {
        #[validate(unique, each(length(max = 8)))]
        ships: Vec<GlobalId<Ship>>,
    }
    let read = |json: &str| fraise::from_json::<Convoy>(json.as_bytes());
    assert_eq!(read(r#"{"ships": ["U2hpcDox"]}"#).unwrap().ships[0].internal_id(), "1");
    assert_eq!(
        read(r#"{"ships": ["U2hpcDox", "Qm9hdDox"]}"#).unwrap_err().to_string(),
        "ships[1]: Must be an ID of type Ship"
    );
    assert_eq!(
        read(r#"{"ships": ["U2hpcDoxMg", "U2hpcDoxMg=="]}"#).unwrap_err().iter().next().unwrap().code(),
        "unique"
    );
}

#[test]
fn any_id_reads_back_and_any_text_gives_an_id_or_an_error() {
    fn check<T: IdOf>(random: &mut fastrand::Rng) {
        let marked = |random: &mut fastrand::Rng| {
            random.choice(['a', '0', '%', '+', ':', ' ', '=', '/', '*', '~', 'é', '\0']).unwrap()
        };
        let internal_id: String =
            (0..random.usize(..12)).map(|_| if random.bool() { random.char(..) } else { marked(random) }).collect();
        let encoded = GlobalId::<T>::new(&internal_id).to_string();
        assert_eq!(encoded.parse::<GlobalId<T>>().unwrap().internal_id(), internal_id);

        let mut damaged: Vec<char> = encoded.chars().collect();
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..damaged.len());
            match random.u8(..4) {
                0 => damaged.insert(at, marked(random)),
                1 => drop(damaged.remove(at)),
                _ => damaged[at] = random.alphanumeric(),
            }
        }
        match String::from_iter(damaged).parse::<GlobalId<T>>() {
            Ok(id) => assert_eq!(id.to_string().parse::<GlobalId<T>>().unwrap(), id),
            Err(error) => assert!(["global_id", "id_of"].contains(&error.code())),
        }
    }
    let (random, cases) = &mut common::seeded(5000);
    for _ in 0..*cases {
        check::<Ship>(random);
        check::<RelayShip>(random);
    }
}
