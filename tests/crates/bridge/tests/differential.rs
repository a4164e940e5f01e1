//! The same types under both derives get the same inputs, and must give the same errors.

use serde_json::{Value, json};

use crate::common::{Inputs, seeded};

/// Declares the types in a module, with a derive for each level. `self` must come from where the derives do.
macro_rules! types {
    ($this:ident in $module:ident: $validator:ident, $path:literal, parent: $parent:path, child: $child:path) => {
        mod $module {
            use std::borrow::Cow;
            use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};
            use std::sync::{Arc, LazyLock, OnceLock};

            use regex::Regex;
            use serde::{Deserialize, Serialize};
            use $validator::{Validate, ValidateArgs, ValidateRequired, ValidationError, ValidationErrors};

            const MOST: u64 = 3;
            const SHARE: f32 = 0.1;
            static DIGITS: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"^\d+$").unwrap());
            static WORD: OnceLock<Regex> = OnceLock::new();
            type Percent = f64;

            #[derive(Deserialize, $parent)]
            #[serde(rename_all = "UPPERCASE")]
            #[validate(crate = $path, schema(function = "waits", message = "Waited"))]
            #[validate(schema(function = runs, skip_on_field_errors = false, code = "ran"))]
            pub struct Texts {
                #[validate(custom(function = "odd_length"), contains(pattern = "a"), email, length(min = 2, max = "MOST"))]
                r#type: Option<String>,
                #[validate(email(message = "An {address}", code = "address"))]
                email: Option<String>,
                #[validate(required, url, length(equal = 11))]
                link: Option<String>,
                #[validate(ip, does_not_contain(pattern = "::", message = "No"), non_control_character)]
                ip: Option<String>,
                #[validate(ip(v4))]
                old: Option<String>,
                #[validate(regex(path = *DIGITS), must_match(other = "first"))]
                #[serde(default, deserialize_with = "or_default")]
                second: String,
                #[serde(default, deserialize_with = "or_default")]
                first: String,
                #[validate(regex(path = WORD, code = "word"), custom(function = "twice"), custom(function = "in_cow", code = "cow"))]
                word: Option<String>,
                #[validate(contains(pattern = "id"), does_not_contain(pattern = "x"), length(max = 1))]
                map: Option<HashMap<String, u8>>,
                #[validate(custom(function = "in_cow"))]
                cow: Option<Cow<'static, str>>,
            }

            #[derive(Deserialize, $parent)]
            #[serde(rename_all = "UPPERCASE")]
            #[validate(crate = $path)]
            pub struct Numbers {
                #[validate(range(min = 1, max = 5), custom(function = "even"))]
                count: Option<u8>,
                #[validate(range(exclusive_min = 0.0, max = 1.0))]
                ratio: Option<f64>,
                #[validate(range(min = SHARE, exclusive_max = 2.5))]
                share: Option<f32>,
                #[validate(range(max = 1.0))]
                percent: Option<Percent>,
                #[validate(range(min = -1, max = $this.limit))]
                offset: Option<i64>,
                #[serde(skip)]
                limit: i64,
                #[validate(required, range(max = 1))]
                #[serde(default, deserialize_with = "sent")]
                #[allow(clippy::option_option)]
                patch: Option<Option<u8>>,
                #[validate(required(message = "Choose"))]
                #[serde(default, deserialize_with = "or_default")]
                own: Own,
            }

            #[derive(Deserialize, $parent)]
            #[serde(rename_all = "UPPERCASE")]
            #[validate(crate = $path)]
            pub struct Parent {
                #[validate(required, nested)]
                one: Option<Child>,
                #[validate(length(max = 2), nested)]
                list: Option<Vec<Child>>,
                #[validate(nested)]
                table: Option<Vec<VecDeque<Child>>>,
                #[validate(nested)]
                map: Option<BTreeMap<String, Child>>,
                #[validate(nested)]
                hashed: Option<HashMap<String, Child>>,
                #[validate(nested)]
                set: Option<BTreeSet<Child>>,
                #[validate(nested)]
                shared: Option<Arc<Child>>,
                #[validate(nested)]
                hand: Option<Vec<ByHand>>,
                #[validate(nested)]
                page: Option<Box<Page<Child>>>,
                #[allow(dead_code)]
                unmarked: Option<Child>,
            }

            #[derive(Deserialize, Serialize, PartialEq, Eq, PartialOrd, Ord, $child)]
            #[validate(crate = $path, schema(function = "not_seven"))]
            pub struct Child {
                #[validate(range(min = 1))]
                #[serde(rename = "n")]
                number: u8,
            }

            #[derive(Deserialize, $parent)]
            #[validate(crate = $path, nest_all_fields)]
            pub struct Page<T: Validate> {
                items: Vec<T>,
                #[validate(skip)]
                #[allow(dead_code)]
                cursor: Option<String>,
            }

            #[derive(Deserialize)]
            pub struct ByHand {
                n: u8,
            }

            impl Validate for ByHand {
                fn validate(&self) -> Result<(), ValidationErrors> {
                    let mut errors = ValidationErrors::new();
                    errors.add("by.hand", failure("first"));
                    errors.add("by.hand", ValidationError::new("second").with_message("Second".into()));
                    let inner = Child { number: self.n }.validate();
                    if self.n == 1 { Ok(()) } else { ValidationErrors::merge(Err(errors), "inner", inner) }
                }
            }

            pub struct Budget<'a>(&'a mut u8);

            #[derive(Deserialize, $parent)]
            #[serde(rename_all = "UPPERCASE")]
            #[validate(crate = $path, context = "Budget<'v_a>", schema(function = "has_rest", use_context))]
            pub struct Spending {
                #[validate(custom(function = "affords", use_context))]
                count: Option<u8>,
                #[validate(nested)]
                one: Option<Child>,
            }

            #[derive(Deserialize, $parent)]
            #[serde(rename_all = "UPPERCASE")]
            #[validate(crate = $path, context = u8, mutable)]
            pub struct Counted {
                #[validate(custom(function = "spends", use_context))]
                count: Option<u8>,
            }

            #[derive(Default, Deserialize, Serialize)]
            pub struct Own(u8);

            impl ValidateRequired for Own {
                fn is_some(&self) -> bool {
                    self.0 > 0
                }
            }

            fn or_default<'de, T: Deserialize<'de> + Default, D: serde::Deserializer<'de>>(input: D) -> Result<T, D::Error> {
                Option::deserialize(input).map(Option::unwrap_or_default)
            }

            fn sent<'de, T: Deserialize<'de>, D: serde::Deserializer<'de>>(input: D) -> Result<Option<T>, D::Error> {
                T::deserialize(input).map(Some)
            }

            /// Its parameters are no scalars.
            fn failure(code: &'static str) -> ValidationError {
                let mut error = ValidationError::new(code);
                error.add_param("detail".into(), &serde_json::json!({"list": [1, 2.0, null], "large": u64::MAX}));
                error
            }

            fn demand(holds: bool, code: &'static str) -> Result<(), ValidationError> {
                if holds { Ok(()) } else { Err(failure(code)) }
            }

            fn odd_length(text: &str) -> Result<(), ValidationError> {
                demand(text.len() % 2 == 1, "odd")
            }

            fn twice(text: &&String) -> Result<(), ValidationError> {
                demand(text.len() < 2, "short")
            }

            fn in_cow(text: &str) -> Result<(), ValidationError> {
                demand(text != "ab", "ab").map_err(|error| error.with_message("Not that".into()))
            }

            fn even(number: u8) -> Result<(), ValidationError> {
                demand(number.is_multiple_of(2), "even")
            }

            fn waits(texts: &Texts) -> Result<(), ValidationError> {
                demand(texts.email.is_none(), "waits")
            }

            fn runs(texts: &&Texts) -> Result<(), ValidationError> {
                demand(texts.ip.is_none(), "runs")
            }

            fn not_seven(child: &Child) -> Result<(), ValidationError> {
                demand(child.number != 7, "seven")
            }

            fn affords(count: u8, budget: &Budget<'_>) -> Result<(), ValidationError> {
                demand(count <= *budget.0, "budget")
            }

            fn has_rest(spending: &Spending, budget: &Budget<'_>) -> Result<(), ValidationError> {
                demand(spending.count != Some(*budget.0), "rest")
            }

            fn spends(count: u8, rest: &mut u8) -> Result<(), ValidationError> {
                *rest = rest.saturating_sub(count);
                demand(*rest > 0, "spent")
            }

            /// The errors of each type for one input.
            pub fn errors(input: &serde_json::Value) -> Vec<serde_json::Value> {
                WORD.get_or_init(|| Regex::new("^[a-z]+$").unwrap());
                let mut rest = 2;
                vec![
                    crate::shown(Texts::deserialize(&input["texts"]).unwrap().validate()),
                    crate::shown(Numbers::deserialize(&input["numbers"]).unwrap().validate_with_args(())),
                    crate::shown(Parent::deserialize(&input["parent"]).unwrap().validate()),
                    crate::shown(Spending::deserialize(&input["context"]).unwrap().validate_with_args(&Budget(&mut 2))),
                    crate::shown(Counted::deserialize(&input["context"]).unwrap().validate_with_args(&mut rest)),
                    rest.into(),
                ]
            }
        }
    };
}

types!(self in theirs: validator, "validator", parent: validator::Validate, child: validator::Validate);
types!(self in ours: validator, "validator", parent: fraise::validator::Validate, child: fraise::validator::Validate);
types!(self in our_parent: validator, "validator", parent: fraise::validator::Validate, child: validator::Validate);
types!(self in our_child: validator, "validator", parent: validator::Validate, child: fraise::validator::Validate);
// The derive of 0.19 panics if both a field and its children fail, so it is left out.
types!(self in ours_19: validator_19, "validator_19", parent: fraise::validator::Validate, child: fraise::validator::Validate);
types!(self in theirs_21: validator_21, "validator_21", parent: validator_21::Validate, child: validator_21::Validate);
types!(self in ours_21: validator_21, "validator_21", parent: fraise::validator::Validate, child: fraise::validator::Validate);

type Errors = fn(&Value) -> Vec<Value>;

const ADDRESSES: [&str; 14] = [
    "a@b.c",
    "a@localhost",
    "a@[127.0.0.1]",
    "a@x[::1]",
    "a@例え.テスト",
    "é@b.c",
    "a@b..c",
    "a@-b",
    "a@@b",
    "a b@c",
    "@b",
    "a@",
    "a@b\n",
    "",
];

#[test]
fn both_derives_give_the_same_errors() {
    let child = |n| json!({"n": n});
    let (good, bad, seven) = (child(1), child(0), child(7));
    let mut addresses = ADDRESSES.map(String::from).to_vec();
    addresses.extend([64, 65].map(|length| format!("{}@{}c", "a".repeat(length), "b.".repeat(127))));
    let texts = Inputs(json!({
        "TYPE": ["a@b", "b", "a@bc", "éa"], "EMAIL": addresses, "LINK": ["http://a.bc", "http://a.bc", "nope", "a:b"],
        "IP": ["::1", "10.0.0.1", "x\n"], "OLD": ["::1", "10.0.0.1"], "SECOND": ["1", "1", "x"], "FIRST": ["1"],
        "WORD": ["a", "ab", "A"], "MAP": [{}, {"id": 1}, {"x": 1, "id": 2}], "COW": ["a", "ab"],
    }));
    let numbers = Inputs(json!({
        "COUNT": [0, 2, 3, 7], "RATIO": [0, 0.5, 1, 2], "SHARE": [0, 0.1, 2.5], "PERCENT": [1, 1.5], "OFFSET": [-2, 0, 1],
        "PATCH": [1, 2], "OWN": [0, 1],
    }));
    let parent = Inputs(json!({
        "ONE": [good, bad, seven], "LIST": [[], [good, bad], [seven], [bad, bad, bad]], "TABLE": [[[good], [good, bad]], [[seven]]],
        "MAP": [{"a": good, "b": bad}], "HASHED": [{"a": bad}, {}], "SET": [[good, bad, seven]], "SHARED": [good, bad],
        "HAND": [[good, bad, child(2)]], "PAGE": [{"items": [good, seven]}], "UNMARKED": [bad],
    }));
    let context = Inputs(json!({"COUNT": [1, 2, 3], "ONE": [good, bad]}));

    let (mut random, cases) = seeded(3000);
    let mut codes = std::collections::BTreeSet::new();
    for _ in 0..cases {
        let [texts, numbers, parent, context] =
            [&texts, &numbers, &parent, &context].map(|inputs| inputs.draw(&mut random));
        let input = json!({"texts": texts, "numbers": numbers, "parent": parent, "context": context});
        let expected = theirs::errors(&input);
        let others: [(_, Errors); 6] = [
            ("ours", ours::errors),
            ("our parent", our_parent::errors),
            ("our child", our_child::errors),
            ("ours on 0.19", ours_19::errors),
            ("theirs on 0.21", theirs_21::errors),
            ("ours on 0.21", ours_21::errors),
        ];
        for (name, errors) in others {
            for (found, expected) in errors(&input).iter().zip(&expected) {
                assert!(found == expected, "{name}\nfound    {found}\nexpected {expected}\nfor {input}");
            }
        }
        codes.extend(
            json!(expected)
                .to_string()
                .split(r#""code":""#)
                .skip(1)
                .map(|rest| rest.split('"').next().unwrap().to_owned()),
        );
    }
    for code in [
        "waits",
        "ran",
        "address",
        "must_match",
        "cow",
        "word",
        "seven",
        "rest",
        "spent",
        "second",
        "non_control_character",
    ] {
        assert!(codes.contains(code), "{code}");
    }
}
