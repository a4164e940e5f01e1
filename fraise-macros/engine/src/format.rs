//! Named kinds of text.

use fraise_runtime::checksum;

/// What patterns can say of a format or a checksum.
#[derive(Clone, Debug)]
pub struct Shape {
    /// Every accepted text matches all of these. Each means the same here and in ECMAScript.
    pub patterns: Vec<String>,
    /// Whether every text that matches them all is accepted, too.
    pub exact: bool,
}

impl Shape {
    fn exactly(patterns: &[&str]) -> Self {
        Shape { patterns: patterns.iter().map(|&pattern| pattern.into()).collect(), exact: true }
    }

    fn within(patterns: &[&str]) -> Self {
        Shape { exact: false, ..Self::exactly(patterns) }
    }

    /// That of a URL with one of these lower-case schemes. A URL that has the shape has such a scheme.
    pub fn of_url(schemes: &[String]) -> Self {
        let mut pattern = format!("{URL_START}(?:");
        for (index, scheme) in schemes.iter().enumerate() {
            pattern += if index == 0 { "" } else { "|" };
            for letter in scheme.chars() {
                pattern.extend(['[', letter]);
                pattern.extend(letter.is_ascii_lowercase().then(|| letter.to_ascii_uppercase()));
                pattern += r"][\t\n\r]*";
            }
        }
        Shape::within(&[&(pattern + "):")])
    }
}

/// A URL parser skips leading spaces and controls, and tabs and line ends anywhere.
const URL_START: &str = r"^[\x00-\x20]*";

/// Whether `text` is a scheme by the WHATWG URL Standard.
pub fn is_scheme(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_alphabetic())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte))
}

/// How an e-mail address may differ from the usual one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EmailOptions {
    /// Dots stand only between other characters, and the last label is not all digits.
    pub strict: bool,
    /// The domain may be one label.
    pub dotless: bool,
    /// Characters need not be ASCII, as in RFC 6531.
    pub international: bool,
}

impl EmailOptions {
    /// The usual address.
    pub const NONE: Self = EmailOptions { strict: false, dotless: false, international: false };

    /// An international address has limits in bytes and in Punycode, which no pattern can count.
    fn shape(self) -> Shape {
        let class = |ascii: &str| if self.international { format!(r"(?:{ascii}|[^\x00-\x7F])") } else { ascii.into() };
        let letter = class("[A-Za-z0-9.!#$%&'*+/=?^_`{|}~-]");
        let label = label(&class(LABEL_END), &class(LABEL_INSIDE));
        let (more_labels, shortest) = if self.dotless { ('*', 3) } else { ('+', 5) };
        let mut patterns = vec![
            format!(r"^{letter}{{1,64}}@{label}(?:\.{label}){more_labels}$"),
            format!(r"^[\s\S]{{{shortest},254}}$"),
        ];
        if self.strict {
            patterns.extend([r"^[^.@]+(?:\.[^.@]+)*@".into(), LAST_LABEL_IS_NO_NUMBER.into()]);
        }
        Shape { patterns, exact: !self.international }
    }
}

/// A standard format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// The HTML standard's e-mail address, with a dot in the domain.
    Email(EmailOptions),
    /// An absolute URL by the WHATWG URL Standard.
    Url,
    /// RFC 9562's hyphenated form.
    Uuid,
    /// An IPv4 or an IPv6 address.
    Ip,
    /// A dotted quad.
    Ipv4,
    /// RFC 4291's text forms.
    Ipv6,
    /// RFC 1123's host name.
    Hostname,
    /// RFC 3339's `full-date`.
    Date,
    /// RFC 3339's `date-time`.
    DateTime,
    /// The HTML standard's local date and time.
    LocalDateTime,
    /// The HTML standard's time.
    Time,
    /// RFC 4648's base 64, with padding and in its canonical form.
    Base64,
    /// An ITU-T E.164 number.
    Phone,
    /// A text with a character that lacks Unicode's property `White_Space`.
    NotBlank,
    /// ASCII characters only.
    Ascii,
    /// ASCII letters and digits only.
    Alphanumeric,
}

impl Format {
    /// Every format, but for e-mail addresses with options.
    pub const ALL: [Format; 16] = [
        Format::Email(EmailOptions::NONE),
        Format::Url,
        Format::Uuid,
        Format::Ip,
        Format::Ipv4,
        Format::Ipv6,
        Format::Hostname,
        Format::Date,
        Format::DateTime,
        Format::LocalDateTime,
        Format::Time,
        Format::Base64,
        Format::Phone,
        Format::NotBlank,
        Format::Ascii,
        Format::Alphanumeric,
    ];

    /// The name of its function in `fraise::__private::format`.
    pub fn name(self) -> &'static str {
        match self {
            Format::Email(_) => "email",
            Format::Url => "url",
            Format::Uuid => "uuid",
            Format::Ip => "ip",
            Format::Ipv4 => "ipv4",
            Format::Ipv6 => "ipv6",
            Format::Hostname => "hostname",
            Format::Date => "date",
            Format::DateTime => "date_time",
            Format::LocalDateTime => "local_date_time",
            Format::Time => "time",
            Format::Base64 => "base64",
            Format::Phone => "phone",
            Format::NotBlank => "not_blank",
            Format::Ascii => "ascii",
            Format::Alphanumeric => "alphanumeric",
        }
    }

    /// The texts that the format accepts, as closely as small automata can tell.
    pub fn shape(self) -> Shape {
        match self {
            Format::Email(options) => options.shape(),
            Format::Url => Shape::within(&[&format!(r"{URL_START}[A-Za-z][A-Za-z0-9+.\t\n\r-]*:")]),
            Format::Uuid => Shape::exactly(&[&format!("^{HEX}{{8}}(?:-{HEX}{{4}}){{3}}-{HEX}{{12}}$")]),
            Format::Ip => Shape::exactly(&[&format!("^(?:{}|{})$", ipv4(), ipv6())]),
            Format::Ipv4 => Shape::exactly(&[&format!("^{}$", ipv4())]),
            Format::Ipv6 => Shape::exactly(&[&format!("^{}$", ipv6())]),
            Format::Hostname => {
                let label = label(LABEL_END, LABEL_INSIDE);
                Shape::exactly(&[&format!(r"^{label}(?:\.{label})*$"), r"^[\s\S]{1,253}$", LAST_LABEL_IS_NO_NUMBER])
            }
            Format::Date => Shape::exactly(&[&format!("^{}$", date())]),
            // Whether a second may be 60 depends on the hour, the minute and the offset together.
            Format::DateTime => {
                let clock = "(?:[01][0-9]|2[0-3]):[0-5][0-9]";
                Shape::within(&[&format!(
                    r"^{}[Tt]{clock}:(?:[0-5][0-9]|60)(?:\.[0-9]+)?(?:[Zz]|[+-]{clock})$",
                    date()
                )])
            }
            // The year is above 0, and its last four digits tell whether it is a leap year.
            Format::LocalDateTime => Shape::exactly(&[&format!("^[0-9]*{}[T ]{TIME}$", date()), "^0*[1-9]"]),
            Format::Time => Shape::exactly(&[&format!("^{TIME}$")]),
            Format::Base64 => Shape::exactly(&[
                "^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/][AQgw]==|[A-Za-z0-9+/]{2}[AEIMQUYcgkosw048]=)?$",
            ]),
            Format::Phone => Shape::exactly(&[r"^\+[1-9][0-9]{1,14}$"]),
            // ECMAScript's `\s` has U+FEFF and lacks U+0085, so it is not what `str::trim` removes.
            Format::NotBlank => {
                Shape::exactly(&[r"[^\t-\r \x85\xA0\u1680\u2000-\u200A\u2028\u2029\u202F\u205F\u3000]"])
            }
            Format::Ascii => Shape::exactly(&[r"^[\x00-\x7F]*$"]),
            Format::Alphanumeric => Shape::exactly(&["^[A-Za-z0-9]*$"]),
        }
    }
}

const HEX: &str = "[0-9A-Fa-f]";
const TIME: &str = r"(?:[01][0-9]|2[0-3]):[0-5][0-9](?::[0-5][0-9](?:\.[0-9]{1,3})?)?";
const LABEL_END: &str = "[A-Za-z0-9]";
const LABEL_INSIDE: &str = "[A-Za-z0-9-]";
const LAST_LABEL_IS_NO_NUMBER: &str = "[^0-9.@][0-9]*$";

/// One label of a domain, given the classes of its outer and its inner characters.
fn label(end: &str, inside: &str) -> String {
    format!("{end}(?:{inside}{{0,61}}{end})?")
}

fn ipv4() -> String {
    let octet = "(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])";
    format!(r"{octet}(?:\.{octet}){{3}}")
}

/// Eight groups, or fewer around one `::`. An IPv4 address may stand for the last two.
fn ipv6() -> String {
    let group = format!("{HEX}{{1,4}}");
    // Up to `room` groups and then `::`, followed by what is left of `room`, each with its colon.
    let shortened = |room: usize| {
        let head = |count: usize| if count == 0 { ":".into() } else { format!("(?:{group}:){{{count}}}") };
        let forms: Vec<_> =
            (0..=room).map(|count| format!("{}:(?:{group}:){{0,{}}}", head(count), room - count)).collect();
        forms.join("|")
    };
    let ending_in_group = format!("(?:{}|(?:{group}:){{7}}){group}", shortened(6));
    let ending_in_ipv4 = format!("(?:{}|(?:{group}:){{6}}){}", shortened(5), ipv4());
    format!("(?:{ending_in_group}|{ending_in_ipv4}|(?:{group}:){{1,7}}:|::)")
}

fn date() -> String {
    let common_day = "(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31";
    let fourth = "(?:0[48]|[2468][048]|[13579][26])";
    format!("(?:[0-9]{{4}}-(?:{common_day})|(?:[0-9]{{2}}{fourth}|{fourth}00|0000)-02-29)")
}

/// A check-digit algorithm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Checksum {
    /// ISO/IEC 7812-1, for card numbers.
    Luhn,
    /// ISO/IEC 7064 MOD 97-10, laid out as an IBAN.
    Mod97,
    /// ISO 6166, for securities.
    Isin,
}

impl Checksum {
    /// Every checksum.
    pub const ALL: [Checksum; 3] = [Checksum::Luhn, Checksum::Mod97, Checksum::Isin];

    /// The name that users write, and of its function in `fraise_runtime::checksum`.
    pub fn name(self) -> &'static str {
        match self {
            Checksum::Luhn => "luhn",
            Checksum::Mod97 => "mod97",
            Checksum::Isin => "isin",
        }
    }

    /// The texts that can pass with the right check digits.
    pub fn shape(self) -> Shape {
        Shape::within(&[match self {
            Checksum::Luhn => "^[ -]*(?:[0-9][ -]*){2,}$",
            Checksum::Mod97 => {
                "^[ -]*(?:[A-Za-z][ -]*){2}(?:0[ -]*[2-9]|[1-8][ -]*[0-9]|9[ -]*[0-8])[ -]*(?:[A-Za-z0-9][ -]*){1,30}$"
            }
            Checksum::Isin => "^[ -]*(?:[A-Za-z][ -]*){2}(?:[A-Za-z0-9][ -]*){9}[0-9][ -]*$",
        }])
    }

    /// Whether `text` passes, by the function that generated code calls.
    pub fn accepts(self, text: &str) -> bool {
        match self {
            Checksum::Luhn => checksum::luhn(text),
            Checksum::Mod97 => checksum::mod97(text),
            Checksum::Isin => checksum::isin(text),
        }
    }
}
