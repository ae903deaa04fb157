//! Arithmetic that is exact or says that it is not.

use rug::Rational;

use crate::limits::digits_if_long;
use crate::numbers::Number;

/// A result did not fit a machine integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Overflow;

/// A number whose operations never wrap. On `rug` they never fail either.
pub(super) trait Checked: Number {
    fn sum(&self, other: &Self) -> Result<Self, Overflow>;
    fn difference(&self, other: &Self) -> Result<Self, Overflow>;
    fn product(&self, other: &Self) -> Result<Self, Overflow>;
    fn sum_of<'a>(values: impl Iterator<Item = &'a Self>) -> Result<Self, Overflow>;

    /// Whether it takes much longer to add to this number than to a small one.
    fn is_long(&self) -> bool {
        false
    }
}

macro_rules! checked_machine_integer {
    ($type:ty) => {
        impl Checked for $type {
            #[inline]
            fn sum(&self, other: &Self) -> Result<Self, Overflow> {
                self.checked_add(*other).ok_or(Overflow)
            }
            #[inline]
            fn difference(&self, other: &Self) -> Result<Self, Overflow> {
                self.checked_sub(*other).ok_or(Overflow)
            }
            #[inline]
            fn product(&self, other: &Self) -> Result<Self, Overflow> {
                self.checked_mul(*other).ok_or(Overflow)
            }
            #[inline]
            fn sum_of<'a>(mut values: impl Iterator<Item = &'a Self>) -> Result<Self, Overflow> {
                values.try_fold(0, |sum: Self, value| sum.sum(value))
            }
        }
    };
}

checked_machine_integer!(i64);
checked_machine_integer!(i128);

impl Checked for Rational {
    fn sum(&self, other: &Self) -> Result<Self, Overflow> {
        Ok(Self::from(self + other))
    }
    fn difference(&self, other: &Self) -> Result<Self, Overflow> {
        Ok(Self::from(self - other))
    }
    fn product(&self, other: &Self) -> Result<Self, Overflow> {
        Ok(Self::from(self * other))
    }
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

/// Unwraps a result that was computed on `rug`.
pub(super) fn on_rug<T>(result: Result<T, Overflow>) -> T {
    result.expect("rug does not overflow")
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
