//! The same rules in a TOML and in a JSON file. Users store such files, so both must keep their meaning.

macro_rules! tests_for {
    ($module:ident, $rules:literal) => {
        mod $module {
            use serde_json::{Value, json};

            use crate::{codes, messages};

            fraise::graphql_inputs! {
                schema = "tests/graphql/files/shop.graphql",
                rules = $rules,
                scalars(Day = String, Big = u64),
            }

            fn user(field: &str, value: &Value) -> Value {
                json!({"name": "Ada", field: value})
            }

            #[test]
            fn field_rules_have_their_messages() {
                for (field, valid, invalid, message) in [
                    ("name", json!(""), json!(null), "Field is required"),
                    ("email", json!("a@b.org"), json!("a@b"), "Invalid email format"),
                    ("password", json!("abcdefg1"), json!("abcdef1"), "Length between 8 and 128"),
                    ("password", json!(null), json!("abcdefgh"), "Must match pattern"),
                    ("age", json!(150), json!(151), "Value between 0 and 150"),
                    ("status", json!("draft"), json!("Draft"), "Must be one of: draft, published, archived"),
                    ("creditCard", json!("4111111111111111"), json!("4111111111111112"), "Invalid luhn"),
                    ("iban", json!("GB82WEST12345698765432"), json!("GB83WEST12345698765432"), "Invalid mod97"),
                    ("handle", json!("lovelace"), json!("A"), "Length between 5 and 50\nhandle: Must match pattern"),
                    ("reference", json!("12"), json!("#1"), "At least one rule must pass"),
                    ("reference", json!("#é"), json!("abc"), "At least one rule must pass"),
                ] {
                    assert_eq!(codes::<UserInput>(&user(field, &valid)), "", "{field}: {valid}");
                    assert_eq!(messages::<UserInput>(&user(field, &invalid)), format!("{field}: {message}"));
                }
            }

            #[test]
            fn a_bare_name_means_every_such_field_and_rules_run_as_written() {
                assert_eq!(codes::<LoginInput>(&json!({"password": "a"})), "length@password pattern@password");
                assert_eq!(codes::<UserInput>(&user("creditCard", &json!("1"))), "length@creditCard checksum@creditCard");
                assert_eq!(codes::<ContactInput>(&json!({"email": "has no rule here"})), "");
                assert_eq!(codes::<Recipient>(&json!({"nickname": "élodie"})), "ascii@nickname length@nickname");
            }

            #[test]
            fn rules_compare_fields() {
                let trip = |end| json!({"startDate": "2030-01-02", "endDate": end});
                assert_eq!(codes::<TripInput>(&trip("2030-01-03")), "");
                assert_eq!(messages::<TripInput>(&trip("2030-01-02")), "endDate: Must be gt startDate");
                assert_eq!(codes::<CheckoutInput>(&json!({"isPremium": false})), "");
                assert_eq!(codes::<CheckoutInput>(&json!({"isPremium": true})), "required@paymentMethod");
            }

            #[test]
            fn group_rules_have_their_messages() {
                assert_eq!(codes::<CreatePostInput>(&json!({"authorId": 1, "authorPayload": null})), "");
                assert_eq!(
                    messages::<CreatePostInput>(&json!({"authorId": 1, "authorPayload": {}})),
                    "authorPayload.name: Field is required\n\
                     Exactly one of [authorId, authorPayload] must be provided, but 2 were provided"
                );
                assert_eq!(messages::<ContactInput>(&json!({})), "At least one of [email, phone, address] must be provided");
                assert_eq!(
                    messages::<CheckoutInput>(&json!({"paymentMethod": ""})),
                    "Since 'paymentMethod' is provided, 'billingAddress' must also be provided"
                );
                assert_eq!(
                    messages::<SearchNearbyInput>(&json!({"latitude": 0})),
                    "Since 'savedLocationId' is not provided, 'longitude' must be provided"
                );
            }

            #[test]
            fn the_other_rules_and_conditions() {
                for (json, errors) in [
                    (json!({"channel": "SMS", "email": "?"}), ""),
                    (json!({"channel": "POST"}), "enum@channel"),
                    (json!({"channel": "EMAIL"}), "required@email"),
                    (json!({"channel": "EMAIL", "email": "?"}), "email@email"),
                    (json!({"type": "a b", "note": ""}), "not@note"),
                    (json!({"type": "a b", "note": "", "retries": -2}), ""),
                    (json!({"type": "a b", "note": "", "weight": 999.5}), ""),
                    (json!({"retries": 3, "weight": 1000}), "multiple_of@retries range@weight"),
                    (json!({"serial": u64::MAX - 1}), ""),
                    (json!({"serial": u64::MAX}), "range@serial"),
                    (json!({"labels": ["a-b", null, "a-b"]}), "unique@labels required@labels[1]"),
                    (json!({"note": "", "code": "?"}), "excited@code either@"),
                ] {
                    assert_eq!(codes::<NoticeInput>(&json), errors, "{json}");
                }
                assert_eq!(messages::<NoticeInput>(&json!({"labels": "a"})), "labels[0]: Like a-b");
                assert_eq!(messages::<NoticeInput>(&json!({"note": "", "code": "!"})), "A note or a code");
            }

            #[test]
            fn keys_may_mean_types_that_only_leaves_out() {
                fraise::graphql_inputs! { schema = "tests/graphql/files/shop.graphql", rules = $rules, only(LoginInput) }
                assert_eq!(codes::<LoginInput>(&json!({"password": "abcdefgh"})), "pattern@password");
            }
        }
    };
}

tests_for!(toml, "tests/graphql/files/shop.toml");
tests_for!(json, "tests/graphql/files/shop.json");
