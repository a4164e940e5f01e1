//! Reads a constant of any type.
//!
//! A `const` item cannot call a trait's methods. So a closure that is never called lets a probe
//! choose a [`Reader`], and the reader's own `const fn` gives the value, or [`Value::Unknown`].

use core::marker::PhantomData;
use core::num::NonZero;

use super::Value;
use crate::__private::probe::falls_back;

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
