//! Domain names in ASCII.

pub(super) const MAX_LABEL: usize = 63;

/// RFC 1035 allows 255 octets, which include the length of the first label and that of the root.
const MAX_NAME: usize = 253;

static IN_LABEL: [bool; 256] = letters_digits_and(b"-");

/// A host name by section 2.1 of RFC 1123, whose last label is not all digits, so that no IPv4 address is one.
#[must_use]
pub fn hostname(text: &str) -> bool {
    text.len() <= MAX_NAME && count_labels(text.as_bytes()).is_some() && !ends_in_number(text)
}

/// How many labels a name has, unless one is not made of letters, digits and inner hyphens.
#[inline]
pub(super) fn count_labels(mut name: &[u8]) -> Option<usize> {
    let mut count = 1;
    loop {
        let len = name.iter().take_while(|&&byte| IN_LABEL[usize::from(byte)]).count();
        let (label, rest) = name.split_at(len);
        if len > MAX_LABEL || matches!(label, [] | [b'-', ..] | [.., b'-']) {
            return None;
        }
        let [b'.', rest @ ..] = rest else { return rest.is_empty().then_some(count) };
        name = rest;
        count += 1;
    }
}

pub(super) fn ends_in_number(name: &str) -> bool {
    name.bytes().rev().take_while(|&byte| byte != b'.').all(|byte| byte.is_ascii_digit())
}

pub(super) const fn letters_digits_and(mut others: &[u8]) -> [bool; 256] {
    let mut table = [false; 256];
    let mut byte = 0u8;
    while byte.is_ascii() {
        table[byte as usize] = byte.is_ascii_alphanumeric();
        byte += 1;
    }
    while let [other, rest @ ..] = others {
        table[*other as usize] = true;
        others = rest;
    }
    table
}
