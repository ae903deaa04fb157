//! The whole numbers in which trees and shares are checked.
//!
//! They saturate, and so never wrap. What comes from an instance is first held below 2^120 in all, so that sums over
//! items are exact. Only what bins *offer* can saturate, and it is then still more than any items need.

use std::num::Saturating;

use rug::{Integer, Rational};

use crate::Flaw;

/// A whole number that saturates.
pub type Int = Saturating<i128>;

/// 0.
pub const ZERO: Int = Saturating(0);
/// 1.
pub const ONE: Int = Saturating(1);
/// More than any count, cost or size.
pub const PLENTY: Int = Saturating(1 << 121);
const MAX_BITS: u32 = 120;

/// A machine integer as an [`Int`].
pub fn int(value: impl Into<i128>) -> Int {
    Saturating(value.into())
}

/// The length of a list.
pub fn length<T>(list: &[T]) -> Int {
    i128::try_from(list.len()).map_or(PLENTY, Saturating)
}

/// The sum.
pub fn sum(values: impl Iterator<Item = Int>) -> Int {
    values.fold(ZERO, |sum, value| sum + value)
}

/// The different keys in increasing order, each with the sum of its counts.
pub fn tally<K: Ord>(mut counts: Vec<(K, Int)>) -> Vec<(K, Int)> {
    counts.sort_unstable();
    counts.dedup_by(|(key, count), (first_key, total)| {
        *total += if key == first_key { *count } else { ZERO };
        key == first_key
    });
    counts
}

/// The value rounded down, if it is short enough.
pub fn short(value: Rational) -> Result<Int, Flaw> {
    let (whole, _) = value.floor().into_numer_denom();
    whole.to_i128().filter(|_| whole.significant_bits() <= MAX_BITS).map(Saturating).ok_or(Flaw::ProofTooCostly)
}

/// A count as an index, or the largest index if it is beyond those.
pub fn index(value: Int) -> usize {
    usize::try_from(value.0).unwrap_or(usize::MAX)
}

/// A number from a certificate as an index.
pub fn place(number: u32) -> usize {
    index(int(number))
}

/// The quotient rounded down, for a divisor above 0.
#[inline]
pub fn quotient(value: Int, divisor: Int) -> Int {
    // Division is several times quicker on 64 bits.
    match i64::try_from(value.0).ok().zip(i64::try_from(divisor.0).ok()) {
        Some((value, divisor)) => value.checked_div_euclid(divisor).map_or(PLENTY, int),
        None => value.0.checked_div_euclid(divisor.0).map_or(PLENTY, int),
    }
}

/// What is left over by that.
#[inline]
pub fn remainder(value: Int, divisor: Int) -> Int {
    value - quotient(value, divisor) * divisor
}

/// `value * part / whole` rounded down, for a `whole` above 0.
pub fn share_of(value: Int, part: Int, whole: Int) -> Int {
    match value.0.checked_mul(part.0).and_then(|product| product.checked_div_euclid(whole.0)) {
        Some(share) => Saturating(share),
        None => {
            let (share, _) = (Integer::from(value.0) * part.0).div_rem_floor(whole.0.into());
            Saturating(share.to_i128().unwrap_or(if share.is_negative() { i128::MIN } else { i128::MAX }))
        }
    }
}

/// The same, rounded up.
pub fn share_rounded_up(value: Int, part: Int, whole: Int) -> Int {
    -share_of(-value, part, whole)
}

/// The order of the products `a * b` and `c * d`.
pub fn compare_products([a, b]: [Int; 2], [c, d]: [Int; 2]) -> std::cmp::Ordering {
    match a.0.checked_mul(b.0).zip(c.0.checked_mul(d.0)) {
        Some((left, right)) => left.cmp(&right),
        None => (Integer::from(a.0) * b.0).cmp(&(Integer::from(c.0) * d.0)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_beyond_machine_integers_stay_exact() {
        let (large, larger) = (int(1_i128 << 100), int((1_i128 << 100) + 1));
        assert_eq!(share_of(large, large, larger), large - ONE);
        assert_eq!(share_rounded_up(large, large, larger), large);
        assert_eq!([share_of(large, large, ONE).0, share_of(-large, large, ONE).0], [i128::MAX, i128::MIN]);
        assert_eq!([share_of(int(7), ONE, int(2)), share_of(int(-7), ONE, int(2))], [int(3), int(-4)]);
        assert!(compare_products([large, large], [larger, large - ONE]).is_gt());
        assert_eq!(short(Rational::from(1) << 120_u32), Err(Flaw::ProofTooCostly));
        assert_eq!(short((Rational::from(1) << 120_u32) - 1_u32), Ok(int((1_i128 << 120) - 1)));
    }
}
