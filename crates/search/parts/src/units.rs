//! The units in which the search counts sizes and costs.
//!
//! Where it can, that is the greatest common divisor, and nothing is lost. Floats with 17 digits have none that lets
//! their sum fit a machine integer, so they are rounded to a power of ten.
#![allow(missing_docs, reason = "it is shared with `splitpack-repack`, and some names explain themselves")]

use splitpack_core::check::common_divisor;
use splitpack_core::numbers::{Column, Number, Width, gcd};
use splitpack_core::{Instance, Integer, Packing, Rational, Size, each_width};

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
            return Some(Self { size: 1.into(), is_exact: true });
        } else if fits(&divisor) {
            return Some(Self { size: divisor, is_exact: true });
        }
        let size = common_divisor(grains.cloned().chain([power_of_ten_above(&(reach.clone() >> ROUNDED_BITS))]));
        fits(&size).then_some(Self { size, is_exact: false })
    }

    /// How many units the value is, rounded down. It saturates.
    pub fn count_down(&self, value: &Size) -> i64 {
        self.count(value, false)
    }

    /// The same, rounded up.
    pub fn count_up(&self, value: &Size) -> i64 {
        self.count(value, true)
    }

    pub(crate) fn count(&self, value: &Size, rounds_up: bool) -> i64 {
        let count = match small_quotient(value, &self.size) {
            Some((dividend, divisor)) => divided::<i128>(&dividend.into(), &divisor.into(), rounds_up).try_into().ok(),
            None => divided(value.as_rational(), &self.size, rounds_up).numer().to_i64(),
        };
        count.unwrap_or(i64::MAX)
    }

    /// The same for values in units of `1 / scale`. Where it can, it saves making a `rug` number of each.
    pub(crate) fn count_all<N: Number>(&self, values: &[N], scale: i128, rounds_up: bool) -> Vec<i64> {
        let step = self.size.clone() * scale;
        let (numerator, denominator) = (step.numer().to_i128(), step.denom().to_i128());
        let on_machine = |value: &N| {
            divided(&value.to_machine()?.checked_mul(denominator?)?, &numerator?, rounds_up).try_into().ok()
        };
        let count = |value| on_machine(value).unwrap_or_else(|| self.count(&value.to_size(scale), rounds_up));
        values.iter().map(count).collect()
    }

    /// The amount of each part that a packing stores, rounded down.
    pub fn amounts_of(&self, packing: &Packing) -> Vec<i64> {
        each_width!(packing.bins(), bins => self.count_all(bins.amounts(), packing.scale(), false))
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

/// What a unit must divide to be exact for the items: their sizes, or on machine integers the common divisor of those.
pub(crate) fn sizes_to_divide(instance: &Instance) -> Vec<Size> {
    let Width::Narrow(scaled) = instance.scaled() else { return instance.sizes().collect() };
    vec![gcd_of(scaled.sizes.iter().copied()).to_size(scaled.scale)]
}

/// The greatest common divisor of numbers that are not negative. It is 0 if they all are.
pub fn gcd_of(values: impl Iterator<Item = i64>) -> i64 {
    values.fold(0, |divisor, value| if divisor == 1 { 1 } else { gcd(divisor, value as u128) }) as i64
}

fn divided<N: Number>(dividend: &N, divisor: &N, rounds_up: bool) -> N {
    if rounds_up { dividend.ceil_div(divisor) } else { dividend.floor_div(divisor) }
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
