//! E-mail addresses.

use super::domain::{self, letters_digits_and};
use super::idna;

/// RFC 5321 allows 256 octets in a path, which includes two angle brackets.
const MAX_ADDRESS: usize = 254;
const MAX_LOCAL_PART: usize = 64;

static IN_LOCAL_PART: [bool; 256] = letters_digits_and(b".!#$%&'*+/=?^_`{|}~-");

/// The HTML standard's valid e-mail address, within RFC 5321's lengths, with a dot in its domain.
#[must_use]
pub fn email(text: &str) -> bool {
    let bytes = text.as_bytes();
    if bytes.len() > MAX_ADDRESS {
        return false;
    }
    let local_len = bytes.iter().take_while(|&&byte| IN_LOCAL_PART[usize::from(byte)]).count();
    let [b'@', domain @ ..] = &bytes[local_len..] else { return false };
    (1..=MAX_LOCAL_PART).contains(&local_len) && matches!(domain::count_labels(domain), Some(2..))
}

/// How an address may differ from those of [`email`].
#[derive(Clone, Copy)]
pub struct EmailOptions {
    /// The local part is RFC 5321's `Dot-string`, and the last label is not all digits.
    pub strict: bool,
    /// The domain may be one label.
    pub dotless: bool,
    /// Both parts may hold more than ASCII, by section 3.3 of RFC 6531.
    pub international: bool,
}

#[must_use]
pub fn email_with(text: &str, EmailOptions { strict, dotless, international }: EmailOptions) -> bool {
    if text.len() > MAX_ADDRESS {
        return false;
    }
    let Some((local_part, domain)) = text.split_once('@') else { return false };
    // RFC 6531's grammar has controls and spaces too, but U+0085 and U+2028 end a line, and the rest cannot be seen.
    let is_in_local_part = |letter: char| match u8::try_from(letter) {
        Ok(byte) if byte.is_ascii() => IN_LOCAL_PART[usize::from(byte)],
        _ => international && !letter.is_control() && !letter.is_whitespace(),
    };
    let is_label = |label: &str| {
        if label.is_ascii() {
            domain::count_labels(label.as_bytes()).is_some()
        } else {
            international && idna::is_label(label)
        }
    };
    (1..=MAX_LOCAL_PART).contains(&local_part.len())
        && local_part.chars().all(is_in_local_part)
        && domain.split('.').all(is_label)
        && (dotless || domain.contains('.'))
        && !(strict && (local_part.split('.').any(str::is_empty) || domain::ends_in_number(domain)))
}
