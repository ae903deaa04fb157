//! The units in which the search counts sizes and costs.
//!
//! Where it can, that is the greatest common divisor, and nothing is lost. Floats with 17 digits have none that lets
//! their sum fit a machine integer, so they are rounded to a power of ten.
#![allow(missing_docs, reason = "it is shared with `splitpack-repack`, and some names explain themselves")]

use splitpack_core::check::common_divisor;
use splitpack_core::numbers::{Column, Number, Width, gcd};
use splitpack_core::{Instance, Integer, Rational, Size};

/// Every sum that the search forms fits this many bits.
const MAX_BITS: u32 = 60;
/// A rounded sum gets fewer, which leaves room for a unit that must also divide a grain.
const ROUNDED_BITS: u32 = 52;

/// Which way to round what is no whole number of units.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    /// Items shrink and bins grow. Every bound holds, but a packing may overfill a bin by a hair.
    ForBounds,
    /// Items grow and bins shrink. Every packing is valid, but a bound need not hold.
    ForPackings,
}

#[derive(Clone, Debug)]
pub struct Unit {
    pub size: Rational,
    /// Whether it divides every value.
    pub is_exact: bool,
}

impl Default for Unit {
    fn default() -> Self {
        Self { size: 1.into(), is_exact: true }
    }
}

impl Unit {
    /// The unit for values whose sums go up to `reach`. It divides all `grains`, and is `None` if that makes it too fine.
    pub fn of<'a>(
        values: impl Iterator<Item = &'a Size>,
        grains: impl Iterator<Item = &'a Size>,
        reach: &Rational,
    ) -> Option<Self> {
        let fits = |unit: &Rational| reach.ceil_div(unit).numer().significant_bits() <= MAX_BITS;
        let mut divisor = Rational::new();
        for value in values {
            if small_quotient(value, &divisor).is_none_or(|(dividend, divisor)| dividend % divisor != 0) {
                divisor = common_divisor([value.clone(), divisor.to_size(1)].into_iter());
                // Many different denominators would make it ever longer.
                if !divisor.is_zero() && !fits(&divisor) {
                    break;
                }
            }
        }
        if divisor.is_zero() {
            return Some(Self::default());
        } else if fits(&divisor) {
            return Some(Self { size: divisor, is_exact: true });
        }
        let size = common_divisor(grains.cloned().chain([power_of_ten_above(&(reach.clone() >> ROUNDED_BITS))]));
        fits(&size).then_some(Self { size, is_exact: false })
    }

    /// How many units the value is, rounded down. It saturates.
    pub fn count_down(&self, value: &Size) -> i64 {
        self.count(value, |dividend, divisor| dividend / divisor, Rational::floor_div)
    }

    /// The same, rounded up.
    pub fn count_up(&self, value: &Size) -> i64 {
        self.count(value, u64::div_ceil, Rational::ceil_div)
    }

    fn count(&self, value: &Size, small: fn(u64, u64) -> u64, large: fn(&Rational, &Rational) -> Rational) -> i64 {
        let count = match small_quotient(value, &self.size) {
            Some((dividend, divisor)) => small(dividend, divisor).try_into().ok(),
            None => large(value.as_rational(), &self.size).numer().to_i64(),
        };
        count.unwrap_or(i64::MAX)
    }

    /// Adds so many units to a column.
    pub fn push_to(&self, column: &mut Column, count: i64) {
        let numerator = self.size.numer().to_u64().and_then(|numerator| numerator.checked_mul(count as u64));
        match numerator.zip(self.size.denom().to_u64()) {
            Some((numerator, denominator)) => column.push_ratio(numerator, denominator),
            None => column.push(self.times(count).as_rational()),
        }
    }

    pub fn times(&self, count: impl Into<Integer>) -> Size {
        (self.size.clone() * count.into()).to_size(1)
    }
}

/// Counts a value in a unit, rounding one way.
pub(crate) type Count = fn(&Unit, &Size) -> i64;

/// The sizes of some items, before their unit is known.
pub(crate) enum Sizes {
    /// They are so many times a common divisor, which stands for them all. That saves making a `rug` number of each.
    Multiples {
        divisor: [Size; 1],
        counts: Vec<i64>,
    },
    Single(Vec<Size>),
}

impl Sizes {
    pub(crate) fn of(instance: &Instance, items: &[usize]) -> Self {
        let Width::Narrow(scaled) = instance.scaled() else {
            return Self::Single(items.iter().filter_map(|&item| instance.size(item)).collect());
        };
        let units = || items.iter().map(|&item| scaled.sizes[item]);
        let divisor = units().fold(0, |divisor, size| if divisor == 1 { 1 } else { gcd(divisor, size as u128) }) as i64;
        Self::Multiples {
            divisor: [divisor.to_size(scaled.scale)],
            counts: units().map(|size| size / divisor.max(1)).collect(),
        }
    }

    /// What a unit must divide to be exact.
    pub(crate) fn divided(&self) -> &[Size] {
        match self {
            Self::Multiples { divisor, .. } => divisor,
            Self::Single(sizes) => sizes,
        }
    }

    pub(crate) fn counted(self, unit: &Unit, count: Count) -> Vec<i64> {
        match self {
            Self::Multiples { divisor: [divisor], counts } if unit.is_exact => {
                let each = count(unit, &divisor);
                counts.into_iter().map(|times| times * each).collect()
            }
            Self::Multiples { divisor: [divisor], counts } => counts
                .into_iter()
                .map(|times| count(unit, &(divisor.as_rational().clone() * times).to_size(1)))
                .collect(),
            Self::Single(sizes) => sizes.iter().map(|size| count(unit, size)).collect(),
        }
    }
}

/// `value / unit` as a fraction of machine integers, if it is one. That is many times quicker than `rug`.
fn small_quotient(value: &Size, unit: &Rational) -> Option<(u64, u64)> {
    let product = |one: &Integer, other: &Integer| one.to_u64()?.checked_mul(other.to_u64()?);
    let value = value.as_rational();
    product(value.numer(), unit.denom()).zip(product(value.denom(), unit.numer()).filter(|&divisor| divisor > 0))
}

/// The least power of ten that is at least a positive value. Short decimals stay exact in such a unit.
fn power_of_ten_above(value: &Rational) -> Size {
    let mut power = Rational::from(1);
    while power >= *value {
        power /= 10_u32;
    }
    while power < *value {
        power *= 10_u32;
    }
    power.to_size(1)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn unit(values: &[&str], grains: &[&str]) -> Option<(String, bool)> {
        let sizes = |texts: &[&str]| texts.iter().map(|text| text.parse().unwrap()).collect::<Vec<Size>>();
        let unit = Unit::of(sizes(values).iter(), sizes(grains).iter(), &1000.into())?;
        Some((unit.size.to_string(), unit.is_exact))
    }

    #[test]
    fn only_values_that_are_too_fine_are_rounded_and_grains_never() {
        let float = "0.30000000000000004";
        assert_eq!(unit(&["0.25", "1/6"], &[]), Some(("1/12".into(), true)));
        assert_eq!(unit(&[float, "7"], &[]), Some(("1/1000000000000".into(), false)));
        assert_eq!(unit(&[float, "1/3"], &["1/3"]), Some(("1/3000000000000".into(), false)));
        assert_eq!(unit(&[float, "7"], &[float]), None);
    }
}
