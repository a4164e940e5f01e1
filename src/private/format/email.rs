//! E-mail addresses.

/// RFC 5321 allows 256 octets in a path, which includes two angle brackets.
const MAX_ADDRESS: usize = 254;
const MAX_LOCAL_PART: usize = 64;
const MAX_LABEL: usize = 63;

/// The HTML standard's valid e-mail address, within RFC 5321's lengths, with a dot in its domain.
#[must_use]
pub fn email(text: &str) -> bool {
    let bytes = text.as_bytes();
    if bytes.len() > MAX_ADDRESS {
        return false;
    }
    let local_len = bytes.iter().take_while(|&&byte| IN_LOCAL_PART[usize::from(byte)]).count();
    let [b'@', domain @ ..] = &bytes[local_len..] else { return false };
    (1..=MAX_LOCAL_PART).contains(&local_len) && is_domain(domain)
}

fn is_domain(mut domain: &[u8]) -> bool {
    let mut has_dot = false;
    loop {
        let len = domain.iter().take_while(|&&byte| IN_LABEL[usize::from(byte)]).count();
        let (label, rest) = domain.split_at(len);
        if len > MAX_LABEL || matches!(label, [] | [b'-', ..] | [.., b'-']) {
            return false;
        }
        let [b'.', rest @ ..] = rest else { return has_dot && rest.is_empty() };
        (domain, has_dot) = (rest, true);
    }
}

static IN_LOCAL_PART: [bool; 256] = letters_digits_and(b".!#$%&'*+/=?^_`{|}~-");
static IN_LABEL: [bool; 256] = letters_digits_and(b"-");

const fn letters_digits_and(mut others: &[u8]) -> [bool; 256] {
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
