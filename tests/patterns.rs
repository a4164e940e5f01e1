//! What patterns mean. `tests/crates/matchers` checks the matchers against the `regex` crate.

use fraise::Validate;

macro_rules! check {
    ($pattern:literal, accepts $accepted:expr, refuses $refused:expr) => {{
        #[derive(Validate)]
        struct Text<'a>(#[validate(pattern = $pattern)] &'a str);

        for text in $accepted {
            assert!(Text(&text).is_valid(), "{} refuses {text:.40?}", $pattern);
        }
        for text in $refused {
            assert!(!Text(&text).is_valid(), "{} accepts {text:.40?}", $pattern);
        }
    }};
}

#[test]
fn a_pattern_is_found_anywhere_unless_anchored() {
    check!("b+", accepts ["b", "abba"], refuses ["", "a"]);
    check!("^b+$", accepts ["bb"], refuses ["ab", "ba", "b\n", "\nb"]);
}

#[test]
fn classes_have_their_ecmascript_meanings() {
    check!(r"^\d$", accepts["7"], refuses["٣"]);
    check!(r"^\w$", accepts ["a", "_"], refuses ["é"]);
    check!(r"^[^\W]\D$", accepts ["a٣"], refuses ["é٣", "a3"]);
    check!(r"^\s$", accepts [" ", "\u{B}", "\u{A0}", "\u{FEFF}"], refuses ["\u{85}", "\u{200B}"]);
    check!(r"\bcat\b", accepts ["a cat", "écaté"], refuses ["cats"]);
    check!("^.$", accepts ["é", "🍓", "\u{85}"], refuses ["\n", "\r", "\u{2028}", "\u{2029}", "ab"]);
}

#[test]
fn the_u_flag_chooses_between_unicode_and_ascii() {
    check!(r"(?u)^\d\w\s.$", accepts["٣é\u{85}\r"], refuses["٣é\u{FEFF}a"]);
    check!(r"^(?u:\w)\w$", accepts["éa"], refuses["éé"]);
    check!(r"(?u)\bcat\b", accepts["a cat"], refuses["écaté"]);
    check!(r"(?i-u)^k\s$", accepts ["K "], refuses ["\u{212A} ", "k\u{A0}"]);
}

#[test]
fn other_flags_work() {
    check!("(?i)^ék$", accepts ["ÉK", "é\u{212A}"], refuses ["ek"]);
    check!("(?m)^b$", accepts["a\nb\nc"], refuses["ab\nc"]);
    check!("(?s)^a.b$", accepts["a\nb"], refuses["ab"]);
    check!("(?x) ^ a b $ # a comment", accepts["ab"], refuses["a b"]);
}

#[test]
fn counts_are_of_characters() {
    check!(r"^\p{L}{1,50}$", accepts ["Zoë".into(), "語".repeat(50)], refuses [String::new(), "a1".into(), "語".repeat(51)]);
}

#[test]
fn leading_look_aheads_must_all_hold() {
    check!(r"^(?=.*[A-Za-z])(?=.*\d).+$", accepts ["a1", "1é Z"], refuses ["", "abc", "123", "a1\n"]);
    check!(r"^(?!admin$)(?!.*__)\w{3,}$", accepts ["admins", "a_b"], refuses ["admin", "a__b", "ab"]);
}

#[test]
fn a_megabyte_is_read_to_its_end() {
    let long = |end| "a".repeat(1 << 20) + end;
    check!("^(a+)+$", accepts[long("")], refuses[long("!")]);
    check!(r"\w+\s+needle", accepts[long(" needle")], refuses[long("needle")]);
    check!("(?i)needle", accepts[long("NeeDle")], refuses[long("needl")]);
}

#[test]
fn look_aheads_work_anywhere() {
    check!(r"^((?=.*\d)(?!.*x).{3,})$", accepts ["ab1"], refuses ["abc", "ax1", "a1"]);
    check!(r"(?=.*\d).{3,}", accepts ["ab1", "a\n1bc"], refuses ["abc\n1"]);
    check!("^((?!--).)*$", accepts ["", "a-b-"], refuses ["a--b"]);
    check!(r"^(?:(?=.*a)|(?=.*b))\w+$|^-(?!-)", accepts ["xa", "bx", "-x"], refuses ["x", "--"]);
    check!("^(?!a(?!b))", accepts ["ab", "b"], refuses ["a", "ac"]);
}

#[test]
fn javascript_syntax_works_where_it_has_one_meaning() {
    check!(r"^[\w-\.]+@([\w-]+\.)+[\w-]{2,4}$", accepts["a-b.c@d.org"], refuses["a,b@d.org"]);
    check!("^[^[]+$", accepts["a]"], refuses["a["]);
    check!(r"(?i)\A{[a-z]{2}}\z", accepts ["{aB}"], refuses ["ab", "{a}"]);
    check!(r"^[^][\b]\0\cJ\uD83C\uDF53$", accepts["\n\x08\0\n🍓"], refuses["\nb\0\n🍓"]);
}

#[test]
fn large_counts_hold_from_both_sides() {
    let address = |name, host, top| format!("{}@{}.{}", "é".repeat(name), "b".repeat(host), "c".repeat(top));
    check!(
        r"^[^\s@]{1,64}@[^\s@]{1,255}\.[^\s@]{2,24}$",
        accepts [address(1, 1, 2), address(64, 255, 24)],
        refuses [address(65, 1, 2), address(1, 256, 2), address(1, 1, 25), address(64, 255, 1)]
    );
    let text = |length| "é".repeat(length);
    check!("^.{0,65535}$", accepts [text(0), text(65_535)], refuses [text(65_536), "\n".into()]);
    check!("^(?!.*é{30000}).", accepts[text(29_999)], refuses[text(30_000)]);
}
