//! Numbers compare exactly, whether or not the macro can see their type.

#[macro_use]
mod common;

use std::num::{NonZero, NonZeroI8};
use std::time::Duration;

use common::{NONE, errors};
use fraise::Validate;

/// Runs a check on the type as written, and again behind an alias.
macro_rules! both {
    ($ty:ty, $($rest:tt)*) => {{
        type Alias = $ty;
        check!($ty, $($rest)*);
        check!(Alias, $($rest)*);
    }};
}

#[test]
fn wide_integers_lose_nothing() {
    both!(u64, [range(max = 9_007_199_254_740_992, message = "No")], passes: [1 << 53], fails: [(1 << 53) + 1 => "No"]);
    both!(u128, [range(min = 340_282_366_920_938_463_463_374_607_431_768_211_455)], passes: [u128::MAX], fails: [
        u128::MAX - 1 => format!("Value at least {}", u128::MAX),
    ]);
    both!(i128, [range(exclusive_min = -170_141_183_460_469_231_731_687_303_715_884_105_728, message = "No")], passes: [i128::MIN + 1], fails: [i128::MIN => "No"]);
}

#[test]
fn a_bound_beyond_the_type_never_fails() {
    both!(u8, [range(min = -1, max = 300)], passes: [0, 255]);
    both!(i128, [range(min = -1e60, max = 1e60)], passes: [i128::MIN, i128::MAX]);
    both!(f32, [range(min = -1e60, max = 1e60)], passes: [f32::MAX, f32::MIN]);
    both!(usize, [range(max = 18_446_744_073_709_551_615)], passes: [usize::MAX]);
}

#[test]
fn a_fraction_bounds_an_integer() {
    both!(i8, [range(min = -1.5, exclusive_max = 2.5, message = "No")], passes: [-1, 2], fails: [-2 => "No", 3 => "No"]);
    both!(i8, [range(exclusive_min = -1.5, max = 2.5, message = "No")], passes: [-1, 2], fails: [-2 => "No", 3 => "No"]);
}

#[test]
fn a_float_is_compared_in_its_own_type() {
    both!(f32, [range(min = 0.1, max = 0.1)], passes: [0.1], fails: [0.1_f32.next_up() => "Value between 0.1 and 0.1"]);
    both!(f64, [range(min = 0, max = 1)], passes: [-0.0, 1.0], fails: [f64::NAN => "Value between 0 and 1", f64::INFINITY => "Value between 0 and 1"]);
    both!(f64, [range(max = 1)], passes: [f64::NEG_INFINITY], fails: [f64::NAN => "Value at most 1"]);
}

#[test]
fn multiples() {
    both!(i8, [multiple_of = 5], passes: [0, -125], fails: [-128 => "Must be a multiple of 5"]);
    both!(i8, [multiple_of = 128], passes: [0, -128], fails: [127 => "Must be a multiple of 128"]);
    both!(u8, [multiple_of = 1000], passes: [0], fails: [232 => "Must be a multiple of 1000"]);
    both!(u8, [multiple_of = 2.5], passes: [5], fails: [2 => "Must be a multiple of 2.5"]);
    both!(f32, [multiple_of = 0.01], passes: [0.07, 19.99], fails: [0.075 => "Must be a multiple of 0.01"]);
    both!(f64, [multiple_of(0.01, message = "No")], passes: [0.07, -1.1, 0.0, 1e300], fails: [0.1 + 0.2 => "No", 1e-300 => "No", f64::NAN => "No", f64::INFINITY => "No"]);
    both!(f64, [multiple_of = 3], passes: [3e20], fails: [1e20 => "Must be a multiple of 3"]);
}

#[test]
fn nonzero() {
    let [one, two] = [1, 2].map(|n| NonZeroI8::new(n).unwrap());
    both!(NonZeroI8, [range(min = 0, max = 1), enum_values(1)], passes: [one], fails: [two => "Value between 0 and 1; Must be one of: 1"]);
    both!(Option<NonZero<i8>>, [multiple_of = 2], passes: [None, Some(two)], fails: [Some(one) => "Must be a multiple of 2"]);
}

#[test]
fn bounds_may_be_code() {
    const MOST: u16 = 300;
    const STEP: f64 = 0.25;
    const SHORTEST: i32 = 2;
    static LEAST: i64 = -1;

    both!(u16, [range(min = LEAST, max = MOST)], passes: [0, 300], fails: [301 => "Value between -1 and 300"]);
    both!(u64, [range(max = 4 * 1024 * 1024 * 1024)], passes: [1 << 32], fails: [1 << 33 => "Value at most 4294967296"]);
    both!(f32, [range(max = 1.0 / 4.0), multiple_of = STEP], passes: [0.25], fails: [0.3 => "Value at most 0.25; Must be a multiple of 0.25"]);
    both!(u32, [range(max = MOST.into(), min = { 1 + 1 })], passes: [2], fails: [301 => "Value between 2 and 300"]);
    both!(char, [range(min = 'a', max = 'f')], passes: ['a'], fails: ['g' => "Value between a and f"]);
    both!(Option<Duration>, [range(max = Duration::from_secs(1))], passes: [None], fails: [Some(Duration::MAX) => "Value at most 1s"]);
    both!(String, [length(min = SHORTEST, max = 2 * MOST)], passes: ["ab".into()], fails: ["a".into() => "Length between 2 and 600"]);
    both!(Vec<u8>, [length(equal = size_of::<Result<u8, u8>>())], passes: [vec![0, 0]], fails: [vec![] => "Length exactly 2"]);
}

#[test]
fn code_in_a_bound_means_what_it_means_in_rust() {
    macro_rules! with_margin {
        ($margin:expr) => {
            both!(u8, [range(max = u8::MAX - $margin)], passes: [252], fails: [253 => "Value at most 252"]);
        };
    }
    with_margin!(1 + 2);
    both!(u32, [range(max = !0 >> 1)], passes: [0], fails: [1 << 31 => "Value at most 2147483647"]);
    both!(u8, [range(min = (1 + 1), max = { 3 })], passes: [2], fails: [4 => "Value between 2 and 3"]);
}

#[test]
fn a_bound_from_the_input_stays_out_of_the_error() {
    #[derive(Validate)]
    struct Withdrawal {
        balance: u32,
        #[validate(range(max = self.balance))]
        amount: u32,
    }

    assert_eq!(errors(&Withdrawal { balance: 4242, amount: 4243 }), ["amount: Value at most self.balance"]);
}

#[test]
fn fields_of_different_types_compare_exactly() {
    #[derive(Validate)]
    struct Mixed {
        #[validate(cross_field(gt = float))]
        wide: u64,
        float: f64,
        #[validate(cross_field(lt = wide))]
        signed: i8,
    }

    assert_eq!(errors(&Mixed { wide: (1 << 53) + 1, float: 9_007_199_254_740_992.0, signed: -1 }), NONE);
    assert_eq!(
        errors(&Mixed { wide: u64::MAX, float: 18_446_744_073_709_551_616.0, signed: -1 }),
        ["wide: Must be gt float"]
    );
}
