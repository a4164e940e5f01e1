//! The bridge beside fraise's own derive, and with the rules that only fraise has.

use std::collections::BTreeMap;

use serde_json::json;
use validator::Validate as _;

use crate::shown;

#[derive(fraise::Validate)]
#[validate(any_of(city, zip))]
struct Moved {
    #[validate(length(min = 2, message = "Too short"))]
    city: Option<String>,
    #[validate(range(min = 1))]
    zip: Option<u32>,
}

fn moved(city: Option<&str>, zip: Option<u32>) -> Moved {
    Moved { city: city.map(Into::into), zip }
}

#[test]
fn a_child_may_have_moved_fully() {
    #[derive(fraise::validator::Validate)]
    struct Parent {
        #[validate(nested)]
        home: Option<Box<Moved>>,
        #[validate(nested)]
        others: Vec<Moved>,
        #[validate(nested)]
        named: BTreeMap<String, Moved>,
    }
    #[derive(fraise::validator::Validate)]
    #[validate(crate = "validator_19")]
    struct Old {
        #[validate(nested)]
        named: BTreeMap<String, Moved>,
    }
    let parent = Parent {
        home: Some(moved(None, None).into()),
        others: vec![moved(Some("Ulm"), None), moved(Some("U"), Some(0))],
        named: [("work".into(), moved(None, Some(0)))].into(),
    };
    let zip = json!([{"code": "range", "message": null, "params": {"min": 1}}]);
    assert_eq!(
        shown(parent.validate()),
        json!({
            "home": {"__all__": [{"code": "any_of", "message": null, "params": {"fields": ["city", "zip"]}}]},
            "others": {"1": {"city": [{"code": "length", "message": "Too short", "params": {"min": 2}}], "zip": zip}},
            "named": {"work": {"zip": zip}},
        })
    );
    assert_eq!(
        shown(validator_19::Validate::validate(&Old { named: parent.named })),
        json!({"named": {"__all__": zip}})
    );
}

#[test]
fn a_parent_may_have_moved_fully() {
    #[derive(validator::Validate)]
    struct Secret {
        #[validate(length(min = 8))]
        text: String,
    }
    #[derive(fraise::validator::Validate)]
    struct Login {
        #[validate(email)]
        email: String,
        #[validate(nested)]
        secret: Secret,
    }
    #[derive(fraise::Validate)]
    struct Parent {
        logins: Vec<Login>,
    }
    let parent = Parent { logins: vec![Login { email: "a".into(), secret: Secret { text: "hunter2".into() } }] };
    let errors = fraise::Validate::validate(&parent).unwrap_err();
    assert_eq!(errors.to_string(), "logins[0].email: Must be an email address\nlogins[0].secret.text: Invalid value");
    assert!(!format!("{errors:?} {}", json!(errors)).contains("hunter2"));
}

#[test]
fn fraises_own_rules_have_validators_shape() {
    #[derive(fraise::validator::Validate)]
    #[validate(one_of(id, name, enum_name = By))]
    struct Search {
        id: Option<u8>,
        name: Option<String>,
        #[validate(length(max = 2), each(pattern = "^[a-z]+$"))]
        tags: Vec<&'static str>,
    }
    let codes = |tags| shown(Search { id: Some(1), name: None, tags }.validate());
    let pattern = json!({"code": "pattern", "message": null, "params": {"pattern": "^[a-z]+$"}});
    assert_eq!(codes(vec!["a", "B"]), json!({"tags": {"1": {"__all__": [pattern]}}}));
    assert_eq!(
        codes(vec!["a", "B", "c"]),
        json!({"tags": [{"code": "length", "message": null, "params": {"max": 2}}, pattern]})
    );

    let search = Search { id: None, name: None, tags: vec![] };
    assert_eq!(shown(search.validate())["__all__"][0]["code"], "one_of");
    assert!(search.by().is_err());
}

#[test]
fn no_error_is_left_out() {
    #[derive(fraise::validator::Validate)]
    struct Numbers {
        #[validate(each(range(min = 1)))]
        all: Vec<u8>,
    }
    assert_eq!(shown(Numbers { all: vec![0; 3000] }.validate())["all"].as_object().unwrap().len(), 3000);
}
