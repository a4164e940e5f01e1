use core::cmp::Ordering;

use crate::__private::number::{Decimal, Literal, Number};

#[diagnostic::do_not_recommend]
impl Number for rust_decimal::Decimal {
    fn compare(&self, literal: &Literal) -> Option<Ordering> {
        let (bound, is_complete) = literal.decimal;
        // No value has as many digits as the bound kept, so those left off only settle a tie.
        let tie = match (is_complete, bound.negative) {
            (true, _) => Ordering::Equal,
            (false, true) => Ordering::Greater,
            (false, false) => Ordering::Less,
        };
        Some(compare(self.decimal()?, bound).then(tie))
    }

    #[inline]
    fn decimal(&self) -> Option<Decimal> {
        let (mantissa, exponent) = (self.mantissa(), -i32::try_from(self.scale()).ok()?);
        Some(Decimal { negative: mantissa < 0, digits: mantissa.unsigned_abs(), exponent })
    }
}

fn compare(left: Decimal, right: Decimal) -> Ordering {
    // Only the side with the greater exponent is scaled, and if that overflows it is the greater.
    let exponent = left.exponent.min(right.exponent);
    let [left_size, right_size] = [left, right].map(|side| side.digits_at(exponent).ok_or(()));
    let magnitudes = left_size.cmp(&right_size);
    right.negative.cmp(&left.negative).then(if left.negative { magnitudes.reverse() } else { magnitudes })
}
