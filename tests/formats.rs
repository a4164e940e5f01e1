//! The named formats.

use fraise::Validate;

macro_rules! check {
    ($rule:ident $(($($options:tt)*))?, accepts $accepted:expr, refuses $refused:expr) => {{
        #[derive(Validate)]
        struct Text<'a>(#[validate($rule $(($($options)*))?)] &'a str);

        for text in $accepted {
            assert!(Text(&text).is_valid(), "{text:?} is refused");
        }
        for text in $refused {
            let errors = Text(&text).validate().expect_err(&text);
            assert_eq!(errors.iter().map(|error| error.code()).collect::<Vec<_>>(), [stringify!($rule)]);
        }
    }};
}

#[test]
fn email() {
    check!(email,
        accepts ["a@b.c", "o'neil+tag@mail.example-1.org", ".a..b@1.2", "{|}~@x.y"],
        refuses ["", "a", "@b.c", "a@", "a@localhost", "a@b.", "a@.b", "a@b..c", "a@-b.c", "a@b-.c", "a@b@c.d", "a b@c.d",
            "a@b_c.org", "a@junk text[127.0.0.1]", "a@[127.0.0.1]", "\"a\"@b.c", "é@b.c", "a@é.fr", "a@b.c\n"]);
}

#[test]
fn email_lengths() {
    let address = |local, labels: &[usize]| {
        format!("{}@{}", "a".repeat(local), labels.iter().map(|&len| "b".repeat(len)).collect::<Vec<_>>().join("."))
    };
    check!(email,
        accepts [address(64, &[63, 63, 61])],
        refuses [address(65, &[1, 1]), address(1, &[64, 1]), address(64, &[63, 63, 62])]);
}

#[test]
fn email_options() {
    check!(email(strict),
        accepts ["a.b.c@d.e", "a@1.2b", "a@1.b2"],
        refuses [".a@b.c", "a.@b.c", "a..b@c.d", ".@b.c", "a@b.1", "a@10.0.0.1", "a@localhost", "é@b.c"]);
    check!(email(dotless), accepts ["admin@localhost", "a@1", ".a@b.c"], refuses ["a", "a@", "a@b.", "a@-b", "a@b@c", "a@é"]);
    check!(email(strict, dotless, international), accepts ["é.a@é", "a@b"], refuses ["é..a@é", "é@1"]);
    check!(email(strict = false), accepts[".a@b.1"], refuses["a@b"]);
}

#[test]
fn international_email() {
    check!(email(international),
        accepts ["a@b.c", "josé@bücher.de", "a@MÜNCHEN.de", "用户@例子.广告", "실례@실례.테스트", "संपर्क@डाटामेल.भारत",
            "ก@น้ำ.ไทย", "a@col·legi.cat", "a@می\u{200C}خ.ir", "😀@b.c", "e\u{301}@e\u{301}.fr"],
        refuses ["é", "é@é", "é é@b.c", "é(@b.c", "a\u{85}@b.c", "a\u{A0}b@c.d", "a\u{2028}@b.c", "a@é_.fr", "a@-é.fr", "a@é-.fr",
            "a@é..fr", "a@é\u{200B}.fr", "a@é\u{202E}.fr", "a@例。子.jp", "a@b＠c.d", "a@😀.ws", "a＠b.c"]);
}

#[test]
fn international_email_lengths() {
    // The limit of a label is on its Punycode. Each count is the greatest that Python's codec fits into it.
    let at = |label: String| format!("a@{label}.b");
    for (repeated, count, end) in
        [("ü", 57, ""), ("例", 57, ""), ("ü例я𠀀", 10, ""), ("a", 55, "ü"), ("a", 53, "例"), ("a", 40, "ü例я𠀀")]
    {
        check!(
            email(international),
            accepts[at(repeated.repeat(count) + end)],
            refuses[at(repeated.repeat(count + 1) + end)]
        );
    }
    let long_domain = |last| format!("a@{0}.{0}.{1}", "例".repeat(40), "b".repeat(last));
    check!(email(international),
        accepts ["é".repeat(32) + "@b.c", long_domain(10)],
        refuses ["é".repeat(32) + "a@b.c", long_domain(11)]);
}

#[cfg(feature = "url")]
#[test]
fn url() {
    check!(url,
        accepts ["https://example.com/a?b#c", "mailto:a@b.c", "http://[::1]:80"],
        refuses ["", "example.com", "/path", "http://", "http://a b", "http://a:99999"]);
}

#[cfg(feature = "url")]
#[test]
fn url_with_schemes() {
    check!(url(schemes("http", "HTTPS", "git+ssh")),
        accepts ["http://a.b", "https://a.b", "HtTp://a.b", " ht\ttps://a.b", "git+ssh://a.b/c"],
        refuses ["", "ftp://a.b", "httpss://a.b", "git://a.b", "javascript:alert(1)//http://a.b", "blob:http://a.b", "http://"]);
}

#[test]
fn hostname() {
    let name = |labels: &[usize]| labels.iter().map(|&len| "a".repeat(len)).collect::<Vec<_>>().join(".");
    check!(hostname,
        accepts ["a", "localhost", "WWW.example.com", "3com.com", "1.2.3.4a", "a--b.c", "xn--bcher-kva.example"],
        refuses ["", ".", "a.", ".a", "a..b", "-a", "a-", "a.-b", "a_b", "a b", "a\n", "a:80", "bücher.de", "1", "a.1",
            "10.0.0.1", "::1"]);
    check!(hostname, accepts [name(&[63, 63, 63, 61])], refuses [name(&[64]), name(&[63, 63, 63, 62])]);
}

#[test]
fn time() {
    check!(time,
        accepts ["00:00", "23:59", "09:30:00", "23:59:59.9", "09:30:15.000"],
        refuses ["", "9:30", "09", "24:00", "09:60", "09:30:", "09:30:1", "23:59:60", "09:30:15.", "09:30:15.1234",
            "09:30.5", "09:30:15,5", "09:30Z", "09:30:00+01:00", "09:30 ", "٠٩:٣٠"]);
}

#[test]
fn local_date_time() {
    check!(date_time(local),
        accepts ["2030-01-31T09:30", "2030-01-31 09:30:15.125", "0001-01-01T00:00", "2024-02-29T00:00", "10000-02-29T00:00"],
        refuses ["", "2030-01-31", "2030-01-31T", "2030-01-31t09:30", "2030-01-31T09:30Z", "2030-01-31T09:30:00+01:00",
            "2030-01-31  09:30", "2030-01-31T09:30:15.1234", "2016-12-31T23:59:60", "2023-02-29T00:00",
            "10100-02-29T00:00", "0000-01-01T00:00", "00000-01-01T00:00", "999-01-01T00:00", "-2030-01-31T09:30"]);
}

#[test]
fn base64() {
    // The first seven are the test vectors of RFC 4648.
    check!(base64,
        accepts ["", "Zg==", "Zm8=", "Zm9v", "Zm9vYg==", "Zm9vYmE=", "Zm9vYmFy", "+/+/"],
        refuses ["Z", "Zg", "Zg=", "Zm8", "Zm8==", "A===", "====", "=AAA", "Zg==Zg==", "Zm9v====", "-_-_", "Zm9v\n", "Zm 9",
            "Zé=", "Zh==", "Zm9="]);
}

#[test]
fn uuid() {
    check!(uuid,
        accepts ["0f8fad5b-d9cb-469f-A165-70867728950E", "00000000-0000-0000-0000-000000000000"],
        refuses ["", "0f8fad5bd9cb469fa16570867728950e", "0f8fad5-bd9cb-469f-a165-70867728950e",
            "0f8fad5b-d9cb-469f-a165-70867728950g", "0f8fad5b-d9cb-469f-a165-7086772895-e",
            "urn:uuid:0f8fad5b-d9cb-469f-a165-70867728950e"]);
}

#[test]
fn addresses() {
    check!(ipv4,
        accepts ["0.0.0.0", "255.255.255.255"],
        refuses ["", "10.1", "1.2.3.256", "01.2.3.4", "1.2.3.4/8", "+1.2.3.4", "1.2.3.4\n", "1.2.3.٤", "::1"]);
    check!(ipv6,
        accepts ["::", "a::", "1:2:3:4:5:6:7:8", "1:2:3:4:5:6:7::", "::FFFF:10.0.0.1", "1:2:3:4:5:6:10.0.0.1"],
        refuses ["", "1.2.3.4", "1::2::3", ":::", "00001::", "1:2:3:4:5:6:7", "1:2:3:4::5:6:7:8", "fe80::1%eth0", "[::1]"]);
    check!(ip, accepts ["10.0.0.1", "::1"], refuses ["", "localhost"]);
}

#[test]
fn date() {
    check!(date,
        accepts ["2024-02-29", "2000-02-29", "0000-01-01", "9999-12-31"],
        refuses ["", "2023-02-29", "1900-02-29", "2024-04-31", "2024-13-01", "2024-00-01", "2024-01-00", "2024-1-01",
            "20240101", "+024-01-01", "2024-01-01T00:00:00Z"]);
}

#[test]
fn date_time() {
    let on_a_day = |time: &str| format!("2016-12-31{time}");
    check!(date_time,
        accepts ["T09:30:00Z", "t09:30:00.1234567890123z", "T00:00:00-23:59", "T23:59:60Z", "T18:59:60.5-05:00",
            "T00:29:60+00:30"].map(on_a_day),
        refuses ["", "T09:30:00", " 09:30:00Z", "T09:30Z", "T24:00:00Z", "T09:60:00Z", "T09:30:00.Z", "T09:30:00+24:00",
            "T09:30:00+01:60", "T09:30:00+0100", "T09:30:00+01:00Z", "T23:59:61Z", "T23:58:60Z", "T23:59:60+01:00"]
            .map(on_a_day));
}

#[test]
fn phone() {
    check!(phone,
        accepts ["+12", "+14155550123", "+123456789012345"],
        refuses ["", "+", "+1", "14155550123", "+04155550123", "+1 415 555 0123", "+1234567890123456"]);
}

#[test]
fn kinds_of_character() {
    check!(ascii, accepts ["", "a \0~\x7F"], refuses ["é", "a\u{80}"]);
    check!(alphanumeric, accepts ["", "azAZ09"], refuses ["a b", "a_b", "é", "٣"]);
}

#[test]
fn not_blank() {
    check!(not_blank,
        accepts ["a", " a ", "\0", "\u{200B}", "\u{FEFF}"],
        refuses ["", " ", "\t\r\n", "\u{85}\u{A0}\u{2003}\u{3000}"]);
}
