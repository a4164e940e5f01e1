//! Each rule on a field, with its exact message.

#[macro_use]
mod common;

use std::collections::{BTreeMap, BTreeSet, HashSet, VecDeque};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use common::{NONE, codes, errors};
use fraise::{Validate, ValidationError, ValidationErrors};

type Text = &'static str;

#[test]
fn required() {
    check!(Option<u8>, [required], passes: [Some(0)], fails: [None => "Field is required"]);
    check!(Option<Option<bool>>, [required], passes: [Some(Some(false))], fails: [Some(None) => "Field is required"]);
    check!(Option<Vec<u8>>, [required], passes: [Some(vec![])]);
}

#[test]
fn pattern() {
    check!(Text, [pattern = "^[a-z]+$"], passes: ["abc"], fails: ["aBc" => "Must match pattern"]);
    check!(Text, [pattern("b", message = "Needs a {b}")], passes: ["abc"], fails: ["a" => "Needs a {b}"]);
}

#[test]
fn regex() {
    static WORD: LazyLock<regex::Regex> = LazyLock::new(|| regex::Regex::new(r"^\w+$").unwrap());
    check!(Option<Text>, [regex(path = *WORD)], passes: [Some("é"), None], fails: [Some("a b") => "Must match pattern"]);
}

#[test]
fn length() {
    check!(Text, [length(min = 2, max = 3)], passes: ["ab", "abc"], fails: ["a" => "Length between 2 and 3", "abcd" => "Length between 2 and 3"]);
    check!(Text, [length(min = 2)], passes: ["ab"], fails: ["a" => "Length at least 2"]);
    check!(Vec<u8>, [length(max = 1)], passes: [vec![], vec![1]], fails: [vec![1, 2] => "Length at most 1"]);
    check!(BTreeMap<u8, u8>, [length(equal = 1)], passes: [[(1, 1)].into()], fails: [[].into() => "Length exactly 1"]);
}

#[test]
fn length_units() {
    check!(Text, [length(equal = 2)], passes: ["é😀"], fails: ["é" => "Length exactly 2"]);
    check!(Text, [length(bytes, equal = 2)], passes: ["é"], fails: ["éé" => "Length exactly 2"]);
    check!(Text, [length(utf16, equal = 2)], passes: ["😀", "€€"], fails: ["é😀" => "Length exactly 2"]);
    #[cfg(feature = "graphemes")]
    check!(Text, [length(graphemes, min = 1, max = 2)], passes: ["🇫🇷e\u{301}"], fails: ["abc" => "Length between 1 and 2", "" => "Length between 1 and 2"]);
}

#[test]
fn length_is_right_for_every_mix_of_widths() {
    #[derive(Validate)]
    struct Counted(#[validate(length(min = 3, max = 9, code = "chars"), length(utf16, min = 4, max = 10))] String);

    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..20_000 {
        let alphabet = &['a', 'é', '€', '😀'][random.usize(..4)..];
        let text: String = (0..random.usize(..14)).map(|_| alphabet[random.usize(..alphabet.len())]).collect();
        let verdicts = [
            ("chars", (3..=9).contains(&text.chars().count())),
            ("length", (4..=10).contains(&text.encode_utf16().count())),
        ];
        let expected: Vec<_> = verdicts.iter().filter(|(_, passes)| !passes).map(|(code, _)| *code).collect();
        assert_eq!(codes(&Counted(text.clone())), expected, "{text}");
    }
}

#[test]
fn range() {
    check!(i32, [range(min = 0, max = 150)], passes: [0, 150], fails: [-1 => "Value between 0 and 150", 151 => "Value between 0 and 150"]);
    check!(i32, [range(min = -5)], passes: [-5], fails: [-6 => "Value at least -5"]);
    check!(u8, [range(max = 150)], passes: [150], fails: [151 => "Value at most 150"]);
    check!(f64, [range(exclusive_min = 0)], passes: [1e-300], fails: [0.0 => "Value greater than 0"]);
    check!(f64, [range(exclusive_max = 1)], passes: [0.99], fails: [1.0 => "Value less than 1"]);
    check!(u8, [range(exclusive_min = 0, max = 9)], passes: [9], fails: [0 => "Value greater than 0 and at most 9"]);
    check!(u8, [range(min = 2, exclusive_min = 2)], passes: [3], fails: [2 => "Value greater than 2"]);
}

#[test]
fn enum_values() {
    check!(Text, [enum_values("draft", "published")], passes: ["draft"], fails: ["Draft" => "Must be one of: draft, published"]);
    check!(i8, [enum_values(-1, 0x10)], passes: [-1, 16], fails: [1 => "Must be one of: -1, 16"]);
}

#[test]
fn checksum() {
    check!(Text, [checksum = "luhn"], passes: ["4539 1488 0343 6467"], fails: ["4539 1488 0343 6468" => "Invalid luhn"]);
    check!(Text, [checksum = "mod97"], passes: ["gb82 west 1234 5698 7654 32"], fails: ["GB83WEST12345698765432" => "Invalid mod97"]);
    check!(Text, [checksum = "isin"], passes: ["US0378331005"], fails: ["US0378331006" => "Invalid isin"]);
}

#[test]
fn substrings_are_plain_text() {
    check!(Text, [prefix = "a.", suffix = "{z}", contains(pattern = "*")], passes: ["a.*{z}"], fails: [
        "ab" => "Must start with 'a.'; Must end with '{z}'; Must contain '*'",
    ]);
}

#[test]
fn cross_field() {
    #[derive(Validate)]
    struct Compared {
        #[validate(cross_field(lt = b), cross_field(lte = b), cross_field(eq = b))]
        #[validate(cross_field(neq = b), cross_field(gte = b), cross_field(gt = b))]
        a: Option<Alias>,
        b: Option<f64>,
    }
    type Alias = f64;

    let failed = |a, b| {
        errors(&Compared { a, b }).iter().map(|error| error.split(' ').nth(3).unwrap().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(failed(Some(1.0), Some(2.0)), ["eq", "gte", "gt"]);
    assert_eq!(failed(Some(2.0), Some(2.0)), ["lt", "neq", "gt"]);
    assert_eq!(failed(Some(3.0), Some(2.0)), ["lt", "lte", "eq"]);
    assert_eq!(failed(Some(f64::NAN), Some(2.0)), ["lt", "lte", "eq", "neq", "gte", "gt"]);
    assert_eq!(failed(None, Some(2.0)), NONE);
    assert_eq!(failed(Some(2.0), None), NONE);
}

#[test]
fn cross_field_takes_several_comparisons() {
    #[derive(Validate)]
    struct Between(u8, #[validate(cross_field(gte = 0, lt = 2))] u8, u8);

    assert_eq!(errors(&Between(1, 1, 2)), NONE);
    assert_eq!(errors(&Between(5, 3, 3)), ["[1]: Must be lt 2", "[1]: Must be gte 0"]);
}

#[test]
fn all_any_and_not() {
    check!(Text, [all(length(min = 3), ascii)], passes: ["abc"], fails: ["é" => "Length at least 3; Must contain only ASCII characters"]);
    check!(Text, [any(pattern = r"^\d+$", all(prefix = "x", length(max = 2)))], passes: ["12", "xy"], fails: ["xyz" => "At least one rule must pass"]);
    check!(Text, [not(enum_values("root", "admin"))], passes: ["ada"], fails: ["root" => "Must not be one of: root, admin"]);
    check!(Text, [not(length(min = 2))], passes: ["a"], fails: ["ab" => "Value is not allowed"]);
    check!(u8, [not(not(range(max = 1)), message = "No")], passes: [1], fails: [2 => "No"]);
    check!(Vec<u8>, [not(unique)], passes: [vec![0, 0]], fails: [vec![0, 1] => "Must contain duplicates"]);
    check!(Vec<u8>, [not(each(range(max = 0)))], passes: [vec![0, 1]], fails: [vec![0] => "Value is not allowed"]);
}

#[test]
fn an_absent_value_fails_only_required() {
    check!(Option<Text>, [length(min = 1), not(prefix = "a"), any(email, uuid), custom(function = never)], passes: [None]);
    check!(Option<Text>, [any(required, email)], passes: [None, Some("x")]);
    check!(Option<Text>, [any(all(required, email), all(required, uuid))], fails: [None => "At least one rule must pass"]);
}

#[test]
fn not_required_means_absent() {
    #[derive(Validate)]
    struct Retired {
        is_new: bool,
        #[validate(conditional(when(is_new), then(not(required))))]
        fax: Option<Text>,
    }
    assert_eq!(errors(&Retired { is_new: true, fax: None }), NONE);
    assert_eq!(errors(&Retired { is_new: true, fax: Some("") }), ["fax: Must not be provided"]);
}

#[test]
fn unique() {
    #[derive(PartialEq)]
    struct OnlyEqual(usize);

    const TWICE: &str = "Must not contain duplicates";
    check!(Vec<u8>, [unique], passes: [vec![], vec![1, 2], (0..200).collect()], fails: [vec![1, 2, 1] => TWICE, (0..200).chain([7]).collect() => TWICE]);
    check!(Vec<f64>, [unique], passes: [vec![f64::NAN; 2], vec![f64::NAN; 99], (0..99).map(f64::from).collect()], fails: [
        (0..99).map(f64::from).chain([f64::NAN, -0.0]).collect() => TWICE,
    ]);
    check!(Vec<OnlyEqual>, [unique], passes: [(0..99).map(OnlyEqual).collect()], fails: [(0..99).map(|n| OnlyEqual(n % 98)).collect() => TWICE]);
    check!([Option<u8>; 2], [unique], passes: [[None, Some(0)]], fails: [[None, None] => TWICE]);
}

#[test]
fn each_and_keys() {
    check!(VecDeque<u8>, [each(range(max = 1))], fails: [[2, 1, 3].into() => "[0]: Value at most 1; [2]: Value at most 1"]);
    check!([Option<u8>; 2], [each(required)], fails: [[Some(1), None] => "[1]: Field is required"]);
    check!(BTreeSet<u8>, [each(range(max = 1))], fails: [[1, 2].into() => "[1]: Value at most 1"]);
    check!(HashSet<u8>, [each(range(max = 1))], passes: [[1].into()], fails: [[1, 2].into() => "Value at most 1"]);
    check!(BTreeMap<Text, Vec<u8>>, [keys(length(max = 1)), each(length(min = 1), each(range(min = 1)))], fails: [
        [("ab", vec![1, 0]), ("c", vec![])].into() => r#"["ab"]: Length at most 1; ["ab"][1]: Value at least 1; ["c"]: Length at least 1"#,
    ]);
    check!(BTreeMap<u8, u8>, [any(keys(range(max = 1)), length(min = 2))], passes: [[(1, 9)].into()], fails: [[(2, 0)].into() => "At least one rule must pass"]);
}

fn never<T: ?Sized>(_: &T) -> Result<(), ValidationError> {
    Err(ValidationError::new("never").with_message("Never"))
}

#[test]
fn custom() {
    fn lower(text: &str) -> Result<(), ValidationError> {
        if text.to_lowercase() == text { Ok(()) } else { Err(ValidationError::new("lower")) }
    }
    fn several(_: &[u8]) -> Result<(), ValidationErrors> {
        Err(["a", "b"].map(|name| ValidationError::new("x").at(name)).into_iter().collect())
    }
    fn no_reason(_: &str) -> Result<(), ValidationErrors> {
        Err(ValidationErrors::new())
    }

    check!(Option<Option<String>>, [custom(function = lower)], passes: [Some(None), Some(Some("a".into()))], fails: [Some(Some("A".into())) => "Invalid value"]);
    check!(u8, [custom(function = never, message = "Mine")], fails: [1 => "Mine"]);
    check!(Vec<u8>, [custom = several], fails: [vec![] => "a: Invalid value; b: Invalid value"]);
    check!(String, [custom(no_reason)], fails: [String::new() => "Invalid value"]);
    check!(Vec<Text>, [each(not(custom(function = lower)))], fails: [vec!["A", "a"] => "[1]: Value is not allowed"]);
}

#[test]
fn a_custom_function_gets_a_number_with_or_without_its_pointer() {
    use std::sync::Arc;

    fn even(number: u8) -> Result<(), ValidationError> {
        if number.is_multiple_of(2) { Ok(()) } else { Err(ValidationError::new("odd")) }
    }
    fn shared(number: &Arc<u8>) -> Result<(), ValidationError> {
        even(**number)
    }
    #[expect(clippy::trivially_copy_pass_by_ref, reason = "this signature is under test")]
    fn borrowed(number: &u8) -> Result<(), ValidationError> {
        even(*number)
    }

    check!(Arc<u8>, [custom = shared, custom = borrowed], passes: [2.into()], fails: [1.into() => "Invalid value; Invalid value"]);
    check!(Option<Arc<u8>>, [custom = shared], passes: [None, Some(2.into())], fails: [Some(1.into()) => "Invalid value"]);
    check!(Vec<Arc<u8>>, [each(custom = shared)], fails: [vec![2.into(), 1.into()] => "[1]: Invalid value"]);
    check!(&'static u8, [custom = borrowed], passes: [&2], fails: [&1 => "Invalid value"]);
    check!(Box<Option<u8>>, [custom = even, custom = borrowed], passes: [None.into()], fails: [Some(1).into() => "Invalid value; Invalid value"]);
}

#[test]
fn a_custom_function_runs_once_for_each_value() {
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    fn counted(value: &str) -> Result<(), ValidationError> {
        CALLS.fetch_add(1, Ordering::Relaxed);
        never(value)
    }
    #[derive(Validate)]
    struct Counted(#[validate(each(any(custom(function = counted), email)))] HashSet<String>);

    assert_eq!(Counted(["a".into(), "b".into()].into()).validate().unwrap_err().len(), 2);
    assert_eq!(CALLS.swap(0, Ordering::Relaxed), 2);
    assert!(!Counted(["a".into(), "b".into()].into()).is_valid());
    assert_eq!(CALLS.load(Ordering::Relaxed), 1, "is_valid stops at the first failure");
}

#[test]
fn codes_are_the_names_of_the_rules() {
    #[derive(Validate)]
    struct Coded(
        #[validate(required)] Option<u8>,
        #[validate(
            pattern = "4",
            length(min = 9),
            checksum = "luhn",
            any(email, alphanumeric),
            not(suffix = "!"),
            prefix = "0"
        )]
        Alias,
        #[validate(enum_values(4, 6), range(min = 4), multiple_of = 2, cross_field(gt = 3))] u8,
        #[validate(range(min = 2, code = "mine"), custom(function = never, code = "also_mine"))] u8,
    );
    type Alias = Text;

    let expected = "required pattern length checksum any not prefix enum range multiple_of cross_field mine also_mine";
    assert_eq!(codes(&Coded(None, "x!", 1, 1)).join(" "), expected);
}

#[test]
fn a_repeated_value_counts_once() {
    check!(u8, [enum_values(1, 2, 1)], passes: [1], fails: [3 => "Must be one of: 1, 2"]);
}

#[test]
fn an_optional_bound_applies_if_it_is_there() {
    const LEAST: Option<u8> = Some(2);
    const MOST: Option<u8> = None;
    check!(u8, [range(min = LEAST, max = MOST)], passes: [255], fails: [1 => "Value between 2 and MOST"]);
}
