//! Every written rule runs, whatever holds the value, and an ordinary type gets no warning.

#![deny(warnings)]
#![forbid(unreachable_code)]

#[macro_use]
mod common;

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};
use std::marker::PhantomData;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};
use std::ops::{Bound, Deref, Range};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use common::{NONE, errors, paths};
use fraise::{Validate, ValidationError};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Validate)]
struct Item(#[validate(range(min = 1))] u8);

const BAD: Item = Item(0);
const GOOD: Item = Item(1);

struct Behind<T>(T);

impl<T> Deref for Behind<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

#[test]
fn children_are_found_in_every_standard_holder() {
    type Pair = (u8, Option<Item>);

    #[derive(Validate)]
    struct Parent {
        result: Result<Item, Item>,
        range: Range<Item>,
        bound: Bound<Item>,
        reverse: Reverse<Item>,
        #[validate(nested)]
        behind: Behind<Vec<Item>>,
        alias: Vec<Pair>,
    }
    let parent = |item: Item| Parent {
        result: Err(item.clone()),
        range: GOOD..item.clone(),
        bound: Bound::Excluded(item.clone()),
        reverse: Reverse(item.clone()),
        behind: Behind(vec![item.clone()]),
        alias: vec![(0, Some(item))],
    };
    assert_eq!(errors(&parent(GOOD)), NONE);
    assert_eq!(
        paths(&parent(BAD)),
        ["result.Err", "range.end", "bound.Excluded", "reverse", "behind[0]", "alias[0][1]"]
    );
}

#[test]
fn keys_are_checked_at_any_level() {
    type Index = BTreeMap<Item, Item>;

    #[derive(Validate)]
    struct Parent(Option<Vec<HashMap<String, Index>>>);

    let parent = Parent(Some(vec![[("a".into(), [(BAD, GOOD), (GOOD, BAD)].into())].into()]));
    let errors = parent.validate().unwrap_err();
    let found: Vec<_> = errors.iter().map(|error| (error.path().to_string(), error.is_key())).collect();
    assert_eq!(found, [(r#"[0]["a"]["Item(0)"]"#.into(), true), (r#"[0]["a"]["Item(1)"]"#.into(), false)]);
}

#[test]
fn a_users_own_option_vec_and_string_give_the_right_verdict() {
    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Validate)]
    struct String(#[validate(ascii)] &'static str);
    impl AsRef<str> for String {
        fn as_ref(&self) -> &str {
            self.0
        }
    }
    struct Option<T>(std::option::Option<T>);
    impl<T> fraise::field::Wrapper for Option<T> {
        type Inner = T;

        fn inner(&self) -> std::option::Option<&T> {
            self.0.as_ref()
        }
    }
    type Vec<T> = Behind<std::vec::Vec<T>>;

    #[derive(Validate)]
    struct Own {
        #[validate(length(max = 1))]
        text: String,
        #[validate(required, length(max = 1))]
        optional: Option<String>,
        #[validate(length(max = 1))]
        list: Vec<Item>,
        keys: BTreeMap<String, u8>,
    }
    let own = |text, optional, list| Own {
        text: String(text),
        optional: Option(optional),
        list: Behind(list),
        keys: [(String(text), 0)].into(),
    };
    assert_eq!(errors(&own("a", Some(String("a")), vec![GOOD])), NONE);
    assert_eq!(paths(&own("a", None, vec![GOOD, BAD])), ["optional", "list", "list[1]"]);
    assert_eq!(
        paths(&own("é", Some(String("éé")), vec![])),
        ["text", "optional", "optional", r#"keys["String(\"é\")"]"#]
    );
}

#[test]
fn a_standard_name_may_stand_for_holders_of_children() {
    type String = Option<Vec<Box<Item>>>;

    #[derive(Validate)]
    struct Parent {
        bare: String,
        held: BTreeMap<u8, String>,
    }
    let items = || Some(vec![GOOD.into(), BAD.into()]);
    assert_eq!(paths(&Parent { bare: items(), held: [(7, items())].into() }), ["bare[1]", r#"held["7"][1]"#]);
}

#[test]
fn a_users_own_vec_may_hold_its_elements_behind_a_pointer() {
    type Vec<T> = std::vec::Vec<Behind<T>>;

    #[derive(Validate)]
    struct Post {
        #[validate(each(length(min = 1)))]
        tags: Vec<String>,
    }
    assert_eq!(paths(&Post { tags: vec![Behind("a".into()), Behind(String::new())] }), ["tags[1]"]);
}

#[test]
fn types_may_come_from_macros() {
    macro_rules! list {
        ($element:ty) => { Vec<$element> };
    }
    macro_rules! declare {
        ($text:ty, $child:ty) => {
            #[derive(Validate)]
            struct Parent {
                #[validate(required, length(min = 1))]
                text: Option<$text>,
                child: Option<$child>,
                #[validate(length(max = 0))]
                list: list!($child),
            }
        };
    }
    declare!(String, Box<Item>);

    let parent = Parent { text: Some(String::new()), child: Some(BAD.into()), list: vec![BAD.into()] };
    assert_eq!(paths(&parent), ["text", "child", "list", "list[0]"]);
}

#[test]
fn a_type_that_only_names_a_child_gets_no_warning() {
    struct Id<T>(#[expect(dead_code)] u64, PhantomData<T>);
    #[derive(Validate)]
    struct User(#[validate(length(min = 1))] String);
    #[deprecated]
    struct Old;

    #[derive(Validate)]
    #[expect(deprecated)]
    struct Parent {
        marker: PhantomData<Item>,
        callback: fn(Item) -> Item,
        id: Option<Id<User>>,
        lock: std::sync::Mutex<u8>,
        sender: Option<std::sync::mpsc::Sender<Item>>,
        old: Vec<Old>,
        #[deprecated]
        child: Item,
    }
    #[expect(deprecated)]
    let parent = Parent {
        marker: PhantomData,
        callback: |item| item,
        id: None,
        lock: 0.into(),
        sender: None,
        old: vec![Old],
        child: BAD,
    };
    assert_eq!(paths(&parent), ["child"]);
}

#[test]
fn an_alias_of_an_ordinary_type_gets_no_warning() {
    mod elsewhere {
        pub struct Shown<T>(pub String, pub std::marker::PhantomData<T>);

        impl<T> std::fmt::Display for Shown<T> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                self.0.fmt(f)
            }
        }
    }
    struct Id<T>(#[expect(dead_code)] String, PhantomData<T>);
    type ItemId = Id<Item>;
    type ShownId = elsewhere::Shown<Item>;
    type Marker = PhantomData<Item>;
    type Callback = Option<fn(Item)>;
    type Outcome = Result<u8, Item>;
    #[cfg(false)]
    type Count = Id<Missing>;
    #[cfg(true)]
    type Count = std::sync::Mutex<u8>;

    #[derive(Validate)]
    struct Parent(Option<Id<Item>>, Vec<ItemId>, Option<ShownId>, Marker, Callback, Count, Outcome);

    assert_eq!(paths(&Parent(None, vec![], None, PhantomData, None, 0.into(), Err(BAD))), ["[6].Err"]);
}

#[test]
fn a_name_or_a_message_may_hold_any_text() {
    #[derive(serde::Deserialize, Validate)]
    struct Odd {
        #[serde(rename = "")]
        #[validate(range(min = 1, code = "a|b", message = "|}~ {min}"))]
        empty: u8,
    }
    let errors = Odd { empty: 0 }.validate().unwrap_err();
    let error = errors.iter().next().unwrap();
    assert!(error.path().segments().eq([fraise::Segment::Field("")]));
    assert_eq!((error.code(), error.message().to_string()), ("a|b", "|}~ {min}".into()));
    assert_eq!(error.param("min").unwrap().to_string(), "1");
}

#[test]
fn rules_take_the_types_that_people_give_them() {
    static WORD: OnceLock<regex::Regex> = OnceLock::new();
    fn is_even(number: impl Into<u64>) -> Result<(), ValidationError> {
        if number.into() % 2 == 0 { Ok(()) } else { Err(ValidationError::new("odd")) }
    }
    WORD.get_or_init(|| regex::Regex::new("^[a-z]+$").unwrap());

    check!(IpAddr, [ip(v4)], passes: [Ipv4Addr::LOCALHOST.into()], fails: [Ipv6Addr::LOCALHOST.into() => "Must be an IPv4 address"]);
    check!(u32, [custom(function = is_even)], passes: [2], fails: [3 => "Invalid value"]);
    check!(&'static str, [regex(path = WORD)], passes: ["a"], fails: ["A" => "Must match pattern"]);
}

#[test]
fn a_variant_in_capitals_needs_no_equality() {
    #[expect(clippy::upper_case_acronyms)]
    enum Currency {
        USD,
        EUR,
    }
    #[derive(Validate)]
    struct Price {
        currency: Currency,
        #[validate(conditional(when(currency == Currency::USD), then(required)))]
        state: Option<u8>,
    }
    assert_eq!(
        [Currency::USD, Currency::EUR].map(|currency| Price { currency, state: None }.is_valid()),
        [false, true]
    );
}

#[test]
fn a_greatest_length_bounds_the_comparisons_of_unique() {
    static COMPARISONS: AtomicUsize = AtomicUsize::new(0);
    struct Counted(u32);
    impl PartialEq for Counted {
        fn eq(&self, other: &Self) -> bool {
            COMPARISONS.fetch_add(1, Ordering::Relaxed);
            self.0 == other.0
        }
    }
    #[derive(Validate)]
    struct List(#[validate(length(max = 100), unique)] Vec<Counted>);

    assert_eq!(errors(&List((0..10_000).map(Counted).collect())), ["Length at most 100"]);
    assert!(COMPARISONS.load(Ordering::Relaxed) <= 10_000);
}

/// The warning goes to the standard error of the process, so the test runs itself in another.
#[test]
fn a_map_on_its_own_warns_once_of_keys_whose_rules_cannot_run() {
    use fraise::{Valid, from_json};

    macro_rules! keys {
        ($($(#[$rule:meta])? $name:ident),*) => {$(
            #[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Deserialize, Validate)]
            struct $name($(#[$rule])? String);

            impl std::fmt::Display for $name {
                fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                    self.0.fmt(f)
                }
            }
        )*};
    }
    keys!(
        #[validate(ascii)]
        AtRoot,
        #[validate(ascii)]
        InList,
        #[validate(ascii)]
        Checked,
        Ruleless
    );
    #[derive(Debug, serde::Deserialize, Validate)]
    struct Line {
        _note: Option<String>,
    }
    type Lines = BTreeMap<Checked, Line>;
    #[derive(Debug, serde::Deserialize, Validate)]
    struct Order {
        lines: Lines,
        _count: u8,
    }

    if std::env::var_os("IS_CHILD").is_some() {
        let json = r#"{"é": {}}"#.as_bytes();
        for _ in 0..2 {
            from_json::<BTreeMap<AtRoot, Line>>(json).unwrap();
            vec![Some(HashMap::from([(InList("é".into()), GOOD)]))].validate().unwrap();
        }
        from_json::<BTreeMap<String, Line>>(json).unwrap();
        from_json::<BTreeMap<IpAddr, Line>>(br#"{"::1": {}}"#).unwrap();
        from_json::<BTreeMap<Ruleless, Line>>(json).unwrap();
        from_json::<BTreeMap<Valid<Checked>, Line>>(br#"{"a": {}}"#).unwrap();
        from_json::<BTreeMap<Valid<Checked>, Line>>(json).unwrap_err();
        from_json::<Order>(r#"{"lines": {"é": {}}, "_count": 1}"#.as_bytes()).unwrap_err();
        from_json::<Order>(br#"{"lines": {"a": {}}}"#).unwrap_err();
        return;
    }
    let mut child = std::process::Command::new(std::env::current_exe().unwrap());
    let output = child.arg("a_map_on_its_own_warns").env("IS_CHILD", "1").output().unwrap();
    assert!(output.status.success(), "{output:?}");
    let warnings = String::from_utf8(output.stderr).unwrap();
    let keys: Vec<_> = warnings.lines().filter_map(|line| line.split('`').nth(1)?.rsplit("::").next()).collect();
    assert_eq!(keys, ["AtRoot", "InList"]);
}

#[test]
fn a_record_with_many_children_checks_each_in_its_turn() {
    macro_rules! wide {
        ($($field:ident)*) => {{
            #[derive(Validate)]
            struct Wide {
                $(#[validate(required)] $field: Option<Item>,)*
            }
            (Wide { $($field: Some(BAD),)* }, [$(stringify!($field)),*])
        }};
    }
    let (wide, names) = wide!(a b c d e f g h i j k l m n o p q r s t u v w x y z);
    assert_eq!(paths(&wide), names);
}

#[test]
fn a_leaf_that_can_be_entered_in_several_ways_is_entered_once() {
    struct Both(Vec<Item>);
    impl Deref for Both {
        type Target = [Item];

        fn deref(&self) -> &[Item] {
            &self.0
        }
    }
    impl<'a> IntoIterator for &'a Both {
        type Item = &'a Item;
        type IntoIter = std::slice::Iter<'a, Item>;

        fn into_iter(self) -> Self::IntoIter {
            self.0.iter()
        }
    }
    struct ByHand(Vec<Item>);
    impl Deref for ByHand {
        type Target = [Item];

        fn deref(&self) -> &[Item] {
            &self.0
        }
    }
    impl Validate for ByHand {
        fn validate(&self) -> Result<(), fraise::ValidationErrors> {
            Err(ValidationError::new("by_hand").into())
        }
    }

    #[derive(Validate)]
    struct Parent {
        both: Option<Both>,
        by_hand: Vec<ByHand>,
    }
    let parent = Parent { both: Some(Both(vec![GOOD, BAD])), by_hand: vec![ByHand(vec![BAD])] };
    assert_eq!(paths(&parent), ["both[1]", "by_hand[0]"]);
}
