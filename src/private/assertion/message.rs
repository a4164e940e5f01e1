//! Writes the error of a failed assertion.

use super::value::{End, Value};

/// The text of an error, put together without an allocator.
pub struct Message {
    bytes: [u8; Message::CAPACITY],
    len: usize,
}

impl Message {
    const CAPACITY: usize = 2048;

    /// `words`, with each of the `ends` between them that is to be shown.
    pub const fn new(words: [&str; 3], ends: [(End, bool); 2]) -> Message {
        let mut message = Message { bytes: [0; Message::CAPACITY], len: 0 };
        let mut index = 0;
        while index < ends.len() {
            message.push(words[index].as_bytes());
            if ends[index].1 {
                message.push_value(ends[index].0.value);
            }
            index += 1;
        }
        message.push(words[index].as_bytes());
        message
    }

    pub const fn as_str(&self) -> &str {
        match str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(text) => text,
            Err(_) => "these bounds leave no valid value",
        }
    }

    const fn push(&mut self, bytes: &[u8]) {
        if let Some((free, _)) = self.bytes.split_at_mut(self.len).1.split_at_mut_checked(bytes.len()) {
            free.copy_from_slice(bytes);
            self.len += bytes.len();
        }
    }

    const fn push_value(&mut self, value: Value) {
        if value.rounded().0 < 0.0 {
            self.push(b"-");
        }
        match value {
            Value::Integer(value) => self.push_digits(value.unsigned_abs(), 0),
            Value::Huge(value) => self.push_digits(value, 0),
            Value::Float(value) => self.push_float(value.abs()),
            Value::Unknown => {}
        }
    }

    /// Seven significant digits, which an `f32` has too.
    #[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "it rounds a positive number")]
    const fn push_float(&mut self, mut value: f64) {
        if value.is_infinite() {
            return self.push(b"infinity");
        }
        let mut exponent: i32 = 0;
        while value >= 1e7 {
            (value, exponent) = (value / 10.0, exponent + 1);
        }
        while value > 0.0 && value < 1e6 {
            (value, exponent) = (value * 10.0, exponent - 1);
        }
        let mut digits = (value + 0.5) as u128;
        while digits > 0 && digits.is_multiple_of(10) {
            (digits, exponent) = (digits / 10, exponent + 1);
        }
        match exponent {
            -20..0 => self.push_digits(digits, exponent.unsigned_abs()),
            0..=20 => self.push_digits(digits * 10_u128.pow(exponent.unsigned_abs()), 0),
            _ => {
                self.push_digits(digits, 0);
                self.push(b"e");
                self.push_value(Value::Integer(exponent as i128));
            }
        }
    }

    /// `digits`, with a point before the last `decimals` of them.
    const fn push_digits(&mut self, digits: u128, decimals: u32) {
        if digits >= 10 || decimals > 0 {
            self.push_digits(digits / 10, decimals.saturating_sub(1));
        }
        if decimals == 1 {
            self.push(b".");
        }
        self.push(&[b'0' + (digits % 10) as u8]);
    }
}

#[cfg(test)]
mod tests {
    use super::{Message, Value};

    #[test]
    fn shows_each_kind_of_number() {
        for (value, expected) in [
            (Value::Integer(0), "<0>"),
            (Value::Integer(i128::MIN), "<-170141183460469231731687303715884105728>"),
            (Value::Float(0.0), "<0>"),
            (Value::Float(0.1_f32.into()), "<0.1>"),
            (Value::Float(-0.0025), "<-0.0025>"),
            (Value::Float(1_500.0), "<1500>"),
            (Value::Float(2.5e300), "<25e299>"),
            (Value::Float(f64::NEG_INFINITY), "<-infinity>"),
        ] {
            let end = value.end(false);
            assert_eq!(Message::new(["<", "", ">"], [(end, true), (end, false)]).as_str(), expected);
        }
    }
}
