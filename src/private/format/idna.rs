//! Labels of a domain name that are not ASCII.
//!
//! To tell RFC 5890's U-labels exactly takes Unicode's tables. Without them, this takes every U-label, in any case and
//! normal form, and refuses what is too long or lies in a block of spaces, punctuation or symbols.

use super::domain::MAX_LABEL;

/// What stands before the Punycode of a label in the DNS.
const ACE_PREFIX: &str = "xn--";

pub(super) fn is_label(label: &str) -> bool {
    label.chars().all(may_be_in_label)
        && !label.starts_with('-')
        && !label.ends_with('-')
        && ACE_PREFIX.len() + punycode_len(label) <= MAX_LABEL
}

/// The gaps in these ranges are the few characters that RFC 5892 allows among them.
fn may_be_in_label(letter: char) -> bool {
    match u32::from(letter) {
        0..=0x7F => letter.is_ascii_alphanumeric() || letter == '-',
        0x80..=0xB6
        | 0xB8..=0xBF
        | 0xD7
        | 0xF7
        | 0x1680
        | 0x2000..=0x200B
        | 0x200E..=0x214D
        | 0x214F..=0x2183
        | 0x2185..=0x2BFF
        | 0x2E00..=0x2E2E
        | 0x2E30..=0x3004
        | 0x3008..=0x3029
        | 0x3200..=0x33FF
        | 0xE000..=0xF8FF
        | 0xFDD0..=0xFE1F
        | 0xFE30..=0xFE72
        | 0xFE74..=0xFFFF
        | 0x1_F000..=0x1_FFFF
        | 0xE_0000.. => false,
        _ => true,
    }
}

// The parameters of Punycode, from section 5 of RFC 3492.
const BASE: u32 = 36;
const T_MIN: u32 = 1;
const T_MAX: u32 = 26;
const SKEW: u32 = 38;
const DAMP: u32 = 700;
const INITIAL_BIAS: u32 = 72;
const INITIAL_N: u32 = 0x80;

/// The encoder of RFC 3492, which only counts its output. Within the 254 bytes of an address, nothing overflows.
fn punycode_len(label: &str) -> usize {
    let code_points = || label.chars().map(u32::from);
    let basic: u32 = code_points().map(|code_point| u32::from(code_point < INITIAL_N)).sum();
    let mut len = basic as usize + usize::from(basic > 0);
    let mut handled = basic;
    let mut least = INITIAL_N;
    let mut delta = 0;
    let mut bias = INITIAL_BIAS;
    while let Some(next) = code_points().filter(|&code_point| code_point >= least).min() {
        delta += (next - least) * (handled + 1);
        for code_point in code_points() {
            delta += u32::from(code_point < next);
            if code_point == next {
                len += count_digits(delta, bias);
                bias = adapt(delta, handled + 1, handled == basic);
                delta = 0;
                handled += 1;
            }
        }
        delta += 1;
        least = next + 1;
    }
    len
}

/// The length of `number` as a generalised variable-length integer.
fn count_digits(mut number: u32, bias: u32) -> usize {
    let mut digits = 1;
    let mut position = BASE;
    loop {
        let threshold = position.saturating_sub(bias).clamp(T_MIN, T_MAX);
        if number < threshold {
            return digits;
        }
        number = (number - threshold) / (BASE - threshold);
        digits += 1;
        position += BASE;
    }
}

fn adapt(mut delta: u32, handled: u32, is_first: bool) -> u32 {
    delta /= if is_first { DAMP } else { 2 };
    delta += delta / handled;
    let mut bias = 0;
    while delta > (BASE - T_MIN) * T_MAX / 2 {
        delta /= BASE - T_MIN;
        bias += BASE;
    }
    bias + (BASE - T_MIN + 1) * delta / (delta + SKEW)
}
