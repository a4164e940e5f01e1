//! A megabyte of text against a pattern, beside the `regex` crate.

use std::hint::black_box;

use fraise::Validate;

use crate::timing;

const SIZE: usize = 1 << 20;

/// Random words, so that neither side can predict its branches.
fn words(alphabet: &str) -> String {
    let (mut random, alphabet) = (fastrand::Rng::with_seed(1), alphabet.chars().collect::<Vec<_>>());
    let mut text = String::new();
    while text.len() < SIZE {
        text.push(alphabet[random.usize(..alphabet.len())]);
    }
    text
}

macro_rules! race {
    ($($pattern:literal on $text:expr),* $(,)?) => {$({
        #[derive(Validate)]
        struct Text<'a>(#[validate(pattern = $pattern)] &'a str);

        let (ours, theirs) = (Text($text), regex::Regex::new($pattern).unwrap());
        assert_eq!(ours.is_valid(), theirs.is_match(ours.0), "{theirs}");
        let times = timing::interleaved(&[
            Box::new(|| _ = black_box(black_box(&ours).is_valid())),
            Box::new(|| _ = black_box(theirs.is_match(black_box(ours.0)))),
        ]);
        timing::row(&format!("`{}`", $pattern.replace('|', "\\|")), &[times[0] / 1e3, times[1] / 1e3]);
    })*};
}

pub fn run() {
    let prose = words("eeettaaooiinnsshhrrdlcumwfgypbvk      ");
    let accented = words("aeinrstéüßжя日本 ");
    let french = words("eeeeaaiissnnrrttooluudcmpvq     é");
    timing::heading("Microseconds for 1 MB, all of which has to be read", &["Pattern", "fraise", "regex", "Ratio"]);
    race! {
        "^[a-z ]+$" on &prose,
        "^[^<>]*$" on &accented,
        r"^[\p{L} ]+$" on &accented,
        r"^[\p{L} -]+$" on &french,
        r"^[\p{L}\d ]+$" on &prose,
        "^(?:[a-z]+ *| )*$" on &prose,
        "@" on &prose,
        "password123" on &prose,
        "the rain in" on &prose,
        "(?i)drop table" on &prose,
        "<script|javascript:|onerror=" on &prose,
        "account|billing|invoice|payment|receipt|refund1|secret2|session|transfer|voucher" on &prose,
        "[0-9]{3}-[0-9]{4}" on &prose,
        r"[a-z]+@[a-z]+\.com" on &prose,
        r"\.pdf$" on &prose,
    }
}
