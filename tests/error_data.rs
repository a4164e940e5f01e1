//! Errors as data: paths built by hand, keys, and reading errors back.

use fraise::__private::{Report, Step};
use fraise::{Param, Segment, Validate, ValidationError, ValidationErrors};
use serde_json::json;

/// Reads the errors back from text and from a `Value`, which sorts the parameters.
#[track_caller]
fn read_back(errors: &ValidationErrors) -> ValidationErrors {
    let text = serde_json::to_string(errors).unwrap();
    let read: ValidationErrors = serde_json::from_str(&text).unwrap();
    assert_eq!(serde_json::to_string(&read).unwrap(), text);
    assert_eq!(&read, errors);
    assert_eq!(&serde_json::from_value::<ValidationErrors>(json!(errors)).unwrap(), errors);
    read
}

fn error() -> ValidationError {
    ValidationError::new("bad")
}

#[test]
fn steps_are_read_back_as_they_were_put_in_front() {
    for key in ["a.b", "", "\"]", "\\", "\n\t\r\0\u{7f}\u{85}", "[0]", "日本", "\\u0041"] {
        let errors = error().at("sku").at_key(key).at_index(10).at_index(0).at("items").into();
        let expected =
            [Segment::Field("items"), Segment::Index(0), Segment::Index(10), Segment::Key(key), Segment::Field("sku")];
        assert!(read_back(&errors).iter().next().unwrap().path().segments().eq(expected), "{key:?}");
    }
    assert!(read_back(&error().into()).iter().all(|error| error.path().is_root()));
}

#[test]
fn any_names_and_keys_are_read_back() {
    const PIECES: [&str; 16] =
        ["a", ".", "[", "]", "\"", "\\", "0", "1", "é", "\n", "[\"", "\"]", "[1]", "\\u000a", "\\u001F", "…"];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..20_000 {
        let mut error = error();
        for _ in 0..random.usize(..5) {
            let text: String = (0..random.usize(..5)).map(|_| PIECES[random.usize(..PIECES.len())]).collect();
            error = match random.u8(..4) {
                0 => error.at_index(random.usize(..)),
                1 => error.at_key(&text),
                _ => error.at(&text),
            };
        }
        read_back(&error.into());
    }
    for padding in 0..4 {
        let long = "k".repeat(padding) + &"😀".repeat(300);
        read_back(&error().at_key(&long).at(&long).into());
    }
}

#[test]
fn every_kind_of_parameter_is_read_back() {
    #[derive(Validate)]
    struct Bounds(#[validate(range(min = 1.0, max = 2.50), multiple_of = 1e-7)] f64);

    let params: [Param; 13] = [
        true.into(),
        (-1).into(),
        u64::MAX.into(),
        i128::MIN.into(),
        u128::MAX.into(),
        0.1.into(),
        2.0.into(),
        1e30.into(),
        f64::NAN.into(),
        "{text}".into(),
        "5".into(),
        Vec::<bool>::new().into(),
        vec![vec![1], vec![2, 3]].into(),
    ];
    let all = params.into_iter().enumerate().fold(error(), |error, (n, value)| error.with_param(n.to_string(), value));
    let read = read_back(&all.into()).into_iter().next().unwrap();
    assert_eq!(read.param("1").unwrap().as_i64(), Some(-1));
    assert_eq!(read.param("5").unwrap().as_f64(), Some(0.1));
    assert_eq!(read.param("10").unwrap().as_str(), Some("5"));
    read_back(&Bounds(0.123_456_789).validate().unwrap_err());
}

#[test]
fn errors_that_serialise_differently_are_not_equal() {
    assert_ne!(error().with_param("n", 5), error().with_param("n", "5"));
    assert_ne!(error().with_param("n", vec![1]), error().with_param("n", vec![1, 2]));
    assert_ne!(error().with_param("n", 5), error());
    assert_ne!(error(), error().with_param("n", 5));
    assert_ne!(error().at("a"), error().at_key("a"));
}

#[test]
fn a_truncated_list_stays_so_and_a_longer_one_becomes_so() {
    assert!(read_back(&(0..1001).map(|_| error()).collect()).is_truncated());
    assert!(read_back(&ValidationErrors::new()).is_empty());
    let read: ValidationErrors = serde_json::from_value(json!({"errors": vec![error(); 1001]})).unwrap();
    assert_eq!((read.len(), read.is_truncated()), (1000, true));
}

#[test]
fn only_the_error_of_a_key_says_so() {
    let mut report = Report::full();
    report.within(
        || Some(Step::Key("k".into())),
        |report| {
            report.fail_with(error);
            report.about_key(|report| _ = report.fail_with(error));
            report.about_key(|_| {});
            report.fail_with(error);
        },
    );
    let errors = read_back(&report.finish().unwrap_err());
    assert!(errors.iter().map(ValidationError::is_key).eq([false, true, false]));
    assert_eq!(json!(errors)["errors"][0].get("key"), None);
    assert_eq!(json!(errors)["errors"][1]["key"], true);
    assert_eq!(errors.by_path()[r#"["k"]"#].len(), 3);
}

#[test]
fn malformed_errors_are_refused_with_the_reason() {
    let reason = |text: &str| serde_json::from_str::<ValidationErrors>(text).unwrap_err().to_string();
    let with = |members: &str| reason(&format!(r#"{{"errors": [{{"message": "", "path": "", {members}}}]}}"#));
    assert!(reason("{}").starts_with("missing field `errors`"));
    assert!(reason("[]").contains("expected an object with a list of `errors`"));
    assert!(reason(r#"{"errors": [1]}"#).contains("expected an object with a `message`, a `path` and a `code`"));
    assert!(with(r#""params": {}"#).starts_with("missing field `code`"));
    assert!(with(r#""code": "", "path": "a""#).starts_with("duplicate field `path`"));
    assert!(with(r#""code": "", "params": {"n": null}"#).contains("expected a boolean, a number, a string or a list"));

    let newer = r#"{"errors": [{"message": "No", "path": "a", "code": "bad", "hint": {}}], "id": 1}"#;
    assert_eq!(serde_json::from_str::<ValidationErrors>(newer).unwrap().to_string(), "a: No");
}
