//! Named kinds of text.

/// A standard format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Email,
    Url,
    Uuid,
    Ip,
    Ipv4,
    Ipv6,
    Date,
    DateTime,
    Phone,
    Ascii,
    Alphanumeric,
}

impl Format {
    pub const ALL: [Format; 11] = [
        Format::Email,
        Format::Url,
        Format::Uuid,
        Format::Ip,
        Format::Ipv4,
        Format::Ipv6,
        Format::Date,
        Format::DateTime,
        Format::Phone,
        Format::Ascii,
        Format::Alphanumeric,
    ];

    /// The name of the rule, of its error code, and of its function in `fraise::__private::format`.
    pub fn name(self) -> &'static str {
        match self {
            Format::Email => "email",
            Format::Url => "url",
            Format::Uuid => "uuid",
            Format::Ip => "ip",
            Format::Ipv4 => "ipv4",
            Format::Ipv6 => "ipv6",
            Format::Date => "date",
            Format::DateTime => "date_time",
            Format::Phone => "phone",
            Format::Ascii => "ascii",
            Format::Alphanumeric => "alphanumeric",
        }
    }

    /// The default message.
    pub fn message(self) -> &'static str {
        match self {
            Format::Email => "Must be an email address",
            Format::Url => "Must be a URL",
            Format::Uuid => "Must be a UUID",
            Format::Ip => "Must be an IP address",
            Format::Ipv4 => "Must be an IPv4 address",
            Format::Ipv6 => "Must be an IPv6 address",
            Format::Date => "Must be a date such as 2030-01-31",
            Format::DateTime => "Must be a date and time such as 2030-01-31T09:30:00Z",
            Format::Phone => "Must be a phone number such as +14155550123",
            Format::Ascii => "Must contain only ASCII characters",
            Format::Alphanumeric => "Must contain only ASCII letters and digits",
        }
    }
}

/// A check-digit algorithm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Checksum {
    Luhn,
    Mod97,
    Isin,
}

impl Checksum {
    pub const ALL: [Checksum; 3] = [Checksum::Luhn, Checksum::Mod97, Checksum::Isin];

    /// The name that users write, and of its function in `fraise_runtime::checksum`.
    pub fn name(self) -> &'static str {
        match self {
            Checksum::Luhn => "luhn",
            Checksum::Mod97 => "mod97",
            Checksum::Isin => "isin",
        }
    }
}
