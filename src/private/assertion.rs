//! Compares bounds that are held in constants, while rustc compiles.
//!
//! A constant may be of any type, and a `const` item cannot call a trait's methods. So a closure
//! that is never called lets a probe choose a [`Reader`], and the reader's own `const fn` gives the
//! value, or [`Value::Unknown`].

use core::cmp::Ordering;
use core::marker::PhantomData;
use core::num::NonZero;
pub use core::panic;

use super::falls_back;

/// A probe that finds out whether a constant is a primitive number.
pub fn probe<T: ?Sized>(_: &T) -> Probe<T> {
    Probe(Unreadable, PhantomData)
}

pub struct Probe<T: ?Sized>(Unreadable, PhantomData<T>);
pub struct Unreadable;
pub trait Readable {}

falls_back!([T: ?Sized] Probe<T> => Unreadable);

impl<T: Readable> Probe<T> {
    pub fn choose(&self) -> Reader<T> {
        Reader(PhantomData)
    }
}

impl Unreadable {
    pub fn choose(&self) -> Reader<Unreadable> {
        Reader(PhantomData)
    }
}

pub struct Reader<T>(PhantomData<T>);

/// The reader that `choose` would return.
pub const fn reader<T>(_choose: &impl FnOnce() -> Reader<T>) -> Reader<T> {
    Reader(PhantomData)
}

impl Reader<Unreadable> {
    pub const fn read<T: ?Sized>(self, _: &T) -> Value {
        Value::Unknown
    }
}

macro_rules! readable {
    (@one $ty:ty, |$value:ident| $read:expr) => {
        impl Readable for $ty {}

        impl Reader<$ty> {
            #[allow(clippy::cast_lossless, reason = "`From` is not `const`")]
            pub const fn read(self, $value: &$ty) -> Value {
                $read
            }
        }
    };
    (@nonzero $make:path, $wide:ty: $($ty:ty)*) => {
        readable!($make, $wide: $($ty)*);
        $(readable!(@one NonZero<$ty>, |value| $make(value.get() as $wide));)*
    };
    ($make:path, $wide:ty: $($ty:ty)*) => {
        $(readable!(@one $ty, |value| $make(*value as $wide));)*
    };
}

readable!(@nonzero Value::unsigned, u128: u8 u16 u32 u64 u128 usize);
readable!(@nonzero Value::Integer, i128: i8 i16 i32 i64 i128 isize);
readable!(Value::Float, f64: f32 f64);

/// The value of a bound.
#[derive(Clone, Copy)]
pub enum Value {
    Integer(i128),
    /// More than `i128::MAX`.
    Huge(u128),
    Float(f64),
    Unknown,
}

/// Up to this size, an `f64` holds every integer.
const EXACT: i128 = 1 << f64::MANTISSA_DIGITS;

impl Value {
    pub const fn unsigned(value: u128) -> Value {
        if value.cast_signed() < 0 { Value::Huge(value) } else { Value::Integer(value.cast_signed()) }
    }

    #[must_use]
    pub const fn negated(self) -> Value {
        match self {
            Value::Float(value) => Value::Float(-value),
            Value::Huge(value) if value.cast_signed() == i128::MIN => Value::Integer(i128::MIN),
            _ => Value::Integer(0).combine('-', self),
        }
    }

    /// Arithmetic on integers. That on floats would round in a type that is not known here.
    #[must_use]
    pub const fn combine(self, operator: char, other: Value) -> Value {
        let (Value::Integer(left), Value::Integer(right)) = (self, other) else { return Value::Unknown };
        let result = match operator {
            '+' => left.checked_add(right),
            '-' => left.checked_sub(right),
            '*' => left.checked_mul(right),
            _ => left.checked_div(right),
        };
        if let Some(result) = result { Value::Integer(result) } else { Value::Unknown }
    }

    /// The value after a cast to an integer type with these limits, if the cast keeps it.
    #[must_use]
    pub const fn within(self, min: Value, max: Value) -> Value {
        let is_lost = matches!(self, Value::Float(_))
            || matches!(self.compare(min), Some(Ordering::Less))
            || matches!(self.compare(max), Some(Ordering::Greater));
        if is_lost { Value::Unknown } else { self }
    }

    #[must_use]
    pub const fn as_length(self) -> Value {
        if let Value::Integer(..0) = self { Value::Integer(0) } else { self }
    }

    pub const fn end(self, is_exclusive: bool) -> End {
        End { value: self, is_exclusive }
    }

    /// `None` where rounding leaves the order in doubt.
    const fn compare(self, other: Value) -> Option<Ordering> {
        let (is_less, is_greater) = match (self, other) {
            (Value::Integer(left), Value::Integer(right)) => (left < right, left > right),
            (Value::Huge(left), Value::Huge(right)) => (left < right, left > right),
            (Value::Integer(_), Value::Huge(_)) => (true, false),
            (Value::Huge(_), Value::Integer(_)) => (false, true),
            _ => {
                let ((left, is_left_exact), (right, is_right_exact)) = (self.rounded(), other.rounded());
                if !(left < right || left > right || (is_left_exact && is_right_exact)) {
                    return None;
                }
                (left < right, left > right)
            }
        };
        Some(if is_less {
            Ordering::Less
        } else if is_greater {
            Ordering::Greater
        } else {
            Ordering::Equal
        })
    }

    /// The nearest float, and whether it is the value itself.
    #[expect(clippy::cast_precision_loss, reason = "the loss is reported")]
    const fn rounded(self) -> (f64, bool) {
        match self {
            Value::Integer(value) => (value as f64, -EXACT <= value && value <= EXACT),
            Value::Huge(value) => (value as f64, false),
            Value::Float(value) => (value, !value.is_nan()),
            Value::Unknown => (f64::NAN, false),
        }
    }
}

/// A bound.
#[derive(Clone, Copy)]
pub struct End {
    value: Value,
    is_exclusive: bool,
}

impl End {
    /// The first integer that passes, going `inwards` by 1 or -1, or else the bound as it is.
    #[expect(clippy::cast_possible_truncation, reason = "the fraction is what is cut off")]
    const fn whole(self, inwards: i128) -> End {
        let near = match self.value {
            Value::Float(value) if value.abs() < Value::Integer(EXACT).rounded().0 => Value::Integer(value as i128),
            Value::Float(_) => return self,
            value => value,
        };
        let fails = match near.compare(self.value) {
            Some(Ordering::Equal) => self.is_exclusive,
            Some(order) => order.is_lt() == (inwards > 0),
            None => return self,
        };
        match (near, near.combine('+', Value::Integer(inwards))) {
            _ if !fails => near.end(false),
            (Value::Huge(value), _) if inwards < 0 => Value::unsigned(value - 1).end(false),
            (_, Value::Unknown) => self,
            (_, next) => next.end(false),
        }
    }
}

/// Whether it is sure that no value, or if `is_whole` no integer, passes both bounds.
pub const fn leave_nothing(lower: End, upper: End, is_whole: bool) -> bool {
    let (lower, upper) = if is_whole { (lower.whole(1), upper.whole(-1)) } else { (lower, upper) };
    match lower.value.compare(upper.value) {
        Some(Ordering::Greater) => true,
        Some(Ordering::Equal) => lower.is_exclusive || upper.is_exclusive,
        Some(Ordering::Less) | None => false,
    }
}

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
