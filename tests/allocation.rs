//! A valid value costs no allocation, not even on the first call.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::time::Duration;

use allocation_counter::measure;
use fraise::{Validate, ValidationError};

const MOST: usize = 64;

#[derive(Validate)]
#[validate(one_of(id, card), any_of(id, card), at_most_one(id, card), custom(function = accept))]
#[validate(conditional_required(if_field_present = card, then_required(name)))]
#[validate(required_if_absent(absent_field = id, then_required(card)))]
struct Everything {
    #[validate(required, pattern = r"^\p{L}{1,50}$", length(min = 1, max = MOST), length(utf16, min = 3))]
    name: Option<String>,
    #[validate(pattern = r"^(?=.*[A-Za-z])(?=.*\d).+$", not(contains = "password"), custom(function = accept))]
    password: &'static str,
    #[validate(each(any(email, uuid, ip, date, date_time, phone, checksum = "mod97", checksum = "isin")), unique)]
    texts: Vec<&'static str>,
    #[validate(conditional(when(price > 1 && id.is_none()), then(all(required, checksum = "luhn"))))]
    card: Option<&'static str>,
    #[validate(each(not_blank, any(email(strict, international), time, date_time(local), base64, hostname)))]
    more_texts: [&'static str; 5],
    id: Option<u64>,
    #[validate(range(min = 0, exclusive_max = 100), multiple_of = 0.01, cross_field(gt = id))]
    price: f64,
    #[validate(range(max = Duration::from_secs(1)))]
    timeout: Duration,
    #[validate(keys(alphanumeric), each(length(max = 2)))]
    hashed: HashMap<String, Vec<Item>>,
    sorted: BTreeMap<u8, Item>,
    #[validate(each(enum_values(1, 2)))]
    set: HashSet<u8>,
}

#[derive(Validate)]
struct Item {
    #[validate(pattern = r"^[A-Z]{3}-\d{4}$")]
    sku: &'static str,
}

#[expect(clippy::unnecessary_wraps)]
fn accept<T: ?Sized>(_: &T) -> Result<(), ValidationError> {
    Ok(())
}

fn valid() -> Everything {
    Everything {
        name: Some("Zoë".into()),
        password: "engine1843",
        texts: vec!["a@example.com", "::1", "2030-01-31", "2030-01-31T09:30:00Z", "+14155550123", "US0378331005"],
        card: Some("4539 1488 0343 6467"),
        more_texts: ["josé@bücher.de", "09:30", "2030-01-31T09:30", "Zg==", "example.com"],
        id: None,
        price: 19.99,
        timeout: Duration::ZERO,
        hashed: [("a".into(), vec![Item { sku: "ABC-1234" }])].into(),
        sorted: [(1, Item { sku: "ABC-1234" })].into(),
        set: [1, 2].into(),
    }
}

#[test]
fn a_valid_value_allocates_nothing() {
    let value = valid();
    assert_eq!(measure(|| assert_eq!(value.validate(), Ok(()))).count_total, 0);
}

#[test]
fn a_simulated_pattern_allocates_nothing() {
    #[derive(Validate)]
    struct Name(#[validate(pattern = "^([a-z]|-(?!-)){1,39}$")] &'static str);

    assert_eq!(measure(|| assert!(Name("ann-lee").is_valid())).count_total, 0);
}

#[test]
fn is_valid_allocates_nothing_for_a_failure_either() {
    let value = Everything { hashed: [("a".into(), vec![Item { sku: "" }])].into(), ..valid() };
    assert_eq!(measure(|| assert!(!value.is_valid())).count_total, 0);
}

#[test]
fn several_failures_share_one_allocation() {
    let value = Everything { password: "password", card: Some("12"), price: 100.0, ..valid() };
    assert_eq!(measure(|| assert_eq!(value.validate().unwrap_err().len(), 4)).count_total, 1);
}

#[test]
fn the_memory_for_a_failing_request_grows_with_its_size() {
    #[derive(serde::Deserialize, Validate)]
    struct Tree {
        #[validate(each(range(min = 1)))]
        numbers: Vec<u8>,
        below: Option<Box<Tree>>,
    }
    let bodies: [fn(usize) -> String; 3] = [
        |size| format!(r#"{{"numbers": [{}null]}}"#, "1,".repeat(1000 * size)),
        |size| format!(r#"{{"numbers": [{}null]}}"#, "null,".repeat(10 * size)),
        |size| r#"{"numbers": [1], "below": "#.repeat(size) + "1" + &"}".repeat(size),
    ];
    for body in bodies {
        let peak = |body: String| {
            allocation_counter::measure(|| assert!(fraise::from_json::<Tree>(body.as_bytes()).is_err())).bytes_max
        };
        let (small, large) = (peak(body(9)), peak(body(90)));
        assert!(large <= 16 * small, "{small} bytes, and then {large}");
    }
}
