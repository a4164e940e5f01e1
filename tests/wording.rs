//! Constants and templates in place of literal texts.

#[macro_use]
mod common;

use common::{codes, errors};
use fraise::{Describe, Validate, ValidationError};
use serde_json::json;

const PREFIX: &str = "sk_";
const MESSAGE: &str = "Not {a} key";
const CODE: &str = "key";
const LONGEST: usize = 3;

#[test]
fn texts_may_be_constants() {
    #[derive(Validate, Describe)]
    #[validate(any_of(key, message = MESSAGE, code = CODE))]
    struct Key {
        #[validate(prefix(PREFIX, message = MESSAGE, code = CODE))]
        key: Option<String>,
    }
    for key in [None, Some("pk_".into())] {
        let key = Key { key };
        assert!(errors(&key)[0].ends_with(MESSAGE) && codes(&key) == [CODE]);
    }
    assert_eq!(
        Key::rules()["Key.key"],
        json!([{"type": "prefix", "value": {"text": "sk_"}, "message": MESSAGE, "code": "key"}])
    );
    check!(&'static str, [suffix = PREFIX], passes: ["ask_"], fails: ["sk_a" => "Must end with 'sk_'"]);
    check!(&'static str, [contains(pattern = PREFIX)], passes: ["ask_a"], fails: ["sk" => "Must contain 'sk_'"]);
    check!(&'static str, [not(prefix = PREFIX)], passes: ["a"], fails: ["sk_" => "Must not start with 'sk_'"]);
}

#[test]
fn a_template_is_filled_with_the_parameters_of_its_rule() {
    fn over_quota(_: &str) -> Result<(), ValidationError> {
        Err(ValidationError::new("quota").with_param("left", "{left}"))
    }
    #[derive(Validate, Describe)]
    #[validate(one_of(a, b, template = "{provided} of {fields}"))]
    struct Choice {
        a: Option<u8>,
        b: Option<u8>,
    }
    assert_eq!(errors(&Choice { a: None, b: None }), ["0 of a, b"]);
    assert_eq!(Choice::rules()["Choice"][0]["template"], "{provided} of {fields}");
    check!(&'static str, [length(min = 1, max = LONGEST, template = "{{{min}}} to {max}")], fails: ["" => "{1} to 3"]);
    check!(&'static str, [length(max = 1, message = "{max}")], fails: ["ab" => "{max}"]);
    check!(&'static str, [custom(function = over_quota, template = "{left} left")], fails: ["" => "{left} left"]);
}
