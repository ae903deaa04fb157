//! Sums of sizes that are exact or say that they are not.

use rug::Rational;
use splitpack_proofs::exact::Exact;
pub(super) use splitpack_proofs::exact::{Overflow, on_rug};

use crate::limits::digits_if_long;
use crate::numbers::Number;

/// A width of size whose operations never wrap.
pub(super) trait Checked: Number + Exact {
    #[inline]
    fn sum_of<'a>(mut values: impl Iterator<Item = &'a Self>) -> Result<Self, Overflow> {
        values.try_fold(Self::default(), |sum, value| sum.sum(value))
    }

    /// Whether it takes much longer to add to this number than to a small one.
    fn is_long(&self) -> bool {
        false
    }
}

impl Checked for i64 {}
impl Checked for i128 {}

impl Checked for Rational {
    #[expect(clippy::disallowed_methods, reason = "on rug it cannot overflow")]
    fn sum_of<'a>(values: impl Iterator<Item = &'a Self>) -> Result<Self, Overflow> {
        Ok(Self::total(values))
    }
    fn is_long(&self) -> bool {
        digits_if_long(self) > 0
    }
}

/// The sum, on `rug` if it must be.
pub(super) fn exact_sum<'a, N: Checked>(values: impl Iterator<Item = &'a N> + Clone) -> Rational {
    N::sum_of(values.clone()).map_or_else(|Overflow| values.map(N::to_rational).sum(), |sum| sum.to_rational())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn machine_integers_report_overflow_and_sums_go_on() {
        assert_eq!([i64::MAX.sum(&1), i64::MIN.difference(&1), i64::MAX.product(&2)], [Err(Overflow); 3]);
        assert_eq!([i128::MAX.sum(&1), i128::MIN.difference(&1), i128::MAX.product(&2)], [Err(Overflow); 3]);
        assert_eq!(exact_sum([i64::MAX, i64::MAX, 2].iter()), 1_i128 << 64);
    }
}
